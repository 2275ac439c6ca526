#!/usr/bin/env python3
"""The pressure drop along a water main, by Colebrook's implicit law. Posy speaks to it in lines of JSON."""
import json
import math
import sys

print(json.dumps({"version": "1"}), flush=True)
for line in sys.stdin:
    flow, bore = json.loads(line)["at"]  # in m^3/s and m, as the model declares
    speed = flow / (math.pi / 4 * bore**2)
    root = 7.0  # 1 / sqrt(friction factor)
    for _ in range(50):
        root = -2 * math.log10(0.05e-3 / bore / 3.7 + 2.51 * root * 1e-6 / (speed * bore))
    print(json.dumps({"value": 1000 * speed**2 / (2 * bore * root**2)}), flush=True)
