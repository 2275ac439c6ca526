#!/usr/bin/env python3
"""Posy from Python, with one start of Java. Give it the path of the command, as in: python3 examples/session.py ./posy"""
import json
import math
import subprocess
import sys
from typing import Any, Callable


class Posy:
    def __init__(self, command: str = "posy") -> None:
        self.process = subprocess.Popen([command, "session"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def send(self, message: dict[str, Any]) -> None:
        print(json.dumps(message), file=self.process.stdin, flush=True)

    def ask(self, functions: dict[str, Callable[..., float]] | None = None, **request: Any) -> Any:
        """The answer to one request. Until it comes, Posy may call the functions."""
        functions = functions or {}
        self.send(request | {"functions": list(functions)})
        for message in map(json.loads, self.process.stdout or ()):
            if "call" not in message:
                return message
            try:
                self.send({"reply": message["call"], "value": functions[message["function"]](*message["at"])})
            except Exception as error:  # Posy waits for a reply, and then keeps away from these inputs.
                self.send({"reply": message["call"], "error": repr(error)})
        raise EOFError("Posy has ended")

    def close(self) -> None:
        self.process.communicate()


MAIN = """
function gradient(flow [m^3/s] from 0.01 to 1, bore [m] from 0.05 to 1) [Pa/m] from outside
parameter flow = 300 [m^3/h]
variable bore [mm]
cost pipe: 28000 [USD/yr] * (bore / 100 [mm])^1.3
cost pumping: 0.11 [USD/kWh] * flow * 2 [km] * gradient(flow, bore) / 0.7
"""


def gradient(flow: float, bore: float) -> float:
    """The pressure drop of water in a smooth pipe, by the law of Blasius."""
    speed = flow / (math.pi / 4 * bore**2)
    return 0.316 / math.pow(speed * bore / 1e-6, 0.25) * 1000 * speed**2 / (2 * bore)


if __name__ == "__main__":
    posy = Posy(*sys.argv[1:])
    for flow in (200, 300, "0.1 m^3/s"):
        result = posy.ask(solve={"text": MAIN}, set={"flow": flow}, functions={"gradient": gradient})
        print(flow, result["status"], f"{result['variables']['bore']:.0f} mm")
    posy.close()
