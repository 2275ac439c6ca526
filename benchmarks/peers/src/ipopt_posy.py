"""Ipopt's local search, in logarithms and from 1, on a flat .posy model whose sides are sums of power laws: ipopt_posy.py MODEL"""
import json
import math
import re
import sys
import time
from pathlib import Path
from typing import Any

import casadi

Expression = Any  # CasADi has no type stubs.

text = Path(sys.argv[1]).read_text()
declared = re.findall(r"^variable (\w+)(?: from (\S+))?(?: to (\S+))?$", text, re.M)
logs = {name: casadi.SX.sym(name) for name, _, _ in declared}


def log_of_factor(factor: str) -> Expression:
    base, _, exponent = factor.partition("^")
    return float(exponent.strip("()") or 1) * (logs[base] if base in logs else math.log(float(base)))


def log_of_sum(side: str) -> Expression:
    terms = [sum(map(log_of_factor, term.split(" * "))) for term in side.split(" + ")]
    return casadi.logsumexp(casadi.vcat(terms)) if len(terms) > 1 else terms[0]


(cost,) = re.findall(r"^minimize (.*)", text, re.M)
rows = re.findall(r"^require \w+: (.*) (<=|>=|==) (.*)", text, re.M)
problem = {"x": casadi.vcat(list(logs.values())),
           "f": log_of_sum(cost),
           "g": casadi.vcat([log_of_sum(left) - log_of_sum(right) for left, _, right in rows])}
quiet = {"print_time": False, "show_eval_warnings": False, "ipopt.print_level": 0, "ipopt.sb": "yes"}
ipopt = casadi.nlpsol("peer", "ipopt", problem, quiet | {"ipopt.mu_strategy": "adaptive"})

start = time.perf_counter()
found = ipopt(lbx=[math.log(float(least)) if least else -math.inf for _, least, _ in declared],
              ubx=[math.log(float(most)) if most else math.inf for _, _, most in declared],
              lbg=[-math.inf if relation == "<=" else 0 for _, relation, _ in rows],
              ubg=[math.inf if relation == ">=" else 0 for _, relation, _ in rows])
seconds = time.perf_counter() - start
print(json.dumps({"status": "local" if ipopt.stats()["success"] else "failed", "cost": math.exp(float(found["f"])), "seconds": seconds}))
