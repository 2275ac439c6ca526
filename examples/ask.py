import json, sys, urllib.request

address, token = sys.argv[1].split("?token=")  # as `posy serve` printed it
local = urllib.request.build_opener(urllib.request.ProxyHandler({}))  # a proxy would see the token
def solve(**values):
    request = urllib.request.Request(address + "api/solve", json.dumps({"set": values}).encode(),
                                     {"Authorization": "Bearer " + token})
    return json.load(local.open(request))

for price in (0.1, 0.2, "300 USD/MWh"):
    print(price, solve(energy_price=price)["cost"])
