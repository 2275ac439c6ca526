g3 1 1 0	# an open tank with a square floor: the least sheet, side^2 + 4 side height, that holds 500
 2 1 1 0 0	# variables, constraints, objectives, ranges, equalities
 1 1
 0 0
 2 2 2
 0 0 0 1
 0 0 0 0 0
 2 2
 0 0
 1 0 0 0 0
V2 0 0	# floor
o5
v0
n2
C0	# holds
o2
v2
v1
O0 0	# sheet
o0
v2
o2
n4
o2
v0
v1
r
2 500
b
2 0
2 0
k1
1
J0 2
0 0
1 0
G0 2
0 0
1 0
