"""Posy as Pyomo calls it, beside Ipopt. Both must be on the PATH."""
import unittest
from typing import Any, Callable

import pyomo.environ as pe
from pyomo.opt import TerminationCondition


def tank() -> Any:
    """A geometric program with a limit of each kind: upper, lower, a range, an equality, and one whose right side is zero."""
    m = pe.ConcreteModel()
    m.radius, m.height, m.wall, m.area = (pe.Var(within=pe.PositiveReals, initialize=1) for _ in range(4))
    m.shell = pe.Expression(expr=6.28 * m.radius * m.height)
    m.cost = pe.Objective(expr=9000 * m.wall * m.shell + 40 * m.area + 3 * m.shell)
    m.holds = pe.Constraint(expr=m.area * m.height >= 200)
    m.floor = pe.Constraint(expr=m.area == 3.14 * m.radius**2)
    m.hoop = pe.Constraint(expr=4e-4 * m.radius * m.height <= m.wall)
    m.slender = pe.Constraint(expr=pe.inequality(1.5, m.height / m.radius, 4))
    m.spare = pe.Constraint(expr=m.radius + m.height <= 100)
    return m


def crate() -> Any:
    m = pe.ConcreteModel()
    m.side = pe.Var(range(3), within=pe.PositiveReals, initialize=1)
    m.cost = pe.Objective(expr=pe.prod(m.side.values()), sense=pe.maximize)
    m.walls = pe.Constraint(expr=2 * m.side[2] * (m.side[0] + m.side[1]) <= 50)
    m.floor = pe.Constraint(expr=m.side[0] * m.side[1] <= 9)
    m.long = pe.Constraint(expr=m.side[0] >= 2 * m.side[1])
    return m


def blend() -> Any:
    """A linear program, whose optimum has a variable at zero."""
    m = pe.ConcreteModel()
    m.ore = pe.Var(range(3), bounds=(0, 10))
    m.cost = pe.Objective(expr=4 * m.ore[0] + 7 * m.ore[1] + 9 * m.ore[2])
    m.mass = pe.Constraint(expr=sum(m.ore.values()) == 6)
    m.grade = pe.Constraint(expr=0.2 * m.ore[0] + 0.6 * m.ore[1] + 0.5 * m.ore[2] >= 2)
    return m


def offset() -> Any:
    """Its variables are free, and end below zero."""
    m = pe.ConcreteModel()
    m.x, m.y = pe.Var(), pe.Var()
    m.cost = pe.Objective(expr=(m.x + 3)**2 + (m.y + 1)**2 + 1)
    m.line = pe.Constraint(expr=m.x + 2 * m.y >= -3)
    return m


class PyomoTest(unittest.TestCase):
    def solved(self, make: Callable[[], Any], solver: str) -> Any:
        model = make()
        model.dual = pe.Suffix(direction=pe.Suffix.IMPORT)
        self.assertEqual(pe.SolverFactory(solver).solve(model).solver.termination_condition, TerminationCondition.optimal)
        return model

    def test_costs_and_duals_are_those_of_ipopt(self) -> None:
        for make in (tank, crate, blend, offset):
            with self.subTest(make.__name__):
                ours, theirs = self.solved(make, "posy"), self.solved(make, "ipopt")
                self.assertAlmostEqual(ours.cost() / theirs.cost(), 1, delta=1e-5)
                for row in ours.component_data_objects(pe.Constraint):
                    wanted = theirs.dual[theirs.find_component(row.name)]
                    self.assertAlmostEqual(ours.dual[row], wanted, delta=1e-3 * abs(wanted) + 1e-5, msg=row.name)

    def test_whole_numbers_are_those_of_an_enumeration(self) -> None:
        def cost(pumps: Any, stages: Any, power: Any) -> Any:
            return 30 * pumps * stages**0.6 + 4 * pumps * power**1.3

        m = pe.ConcreteModel()
        m.pumps, m.stages = (pe.Var(within=pe.Integers, bounds=(1, 9)) for _ in range(2))
        m.power = pe.Var(within=pe.PositiveReals)
        m.cost = pe.Objective(expr=cost(m.pumps, m.stages, m.power))
        m.duty = pe.Constraint(expr=m.pumps * m.stages**0.5 * m.power >= 75)
        result = pe.SolverFactory("posy").solve(m, options={"global": 1, "gap": 1e-7, "time_limit": 100})

        best = min((cost(p, s, 75 / p / s**0.5), p, s) for p in range(1, 10) for s in range(1, 10))
        self.assertEqual((result.solver.id, m.pumps(), m.stages()), (0, *best[1:]))
        self.assertAlmostEqual(m.cost() / best[0], 1, delta=1e-6)

    def test_an_infeasible_model_names_its_conflict(self) -> None:
        m = tank()
        m.low = pe.Constraint(expr=m.height <= 2)
        result = pe.SolverFactory("posy").solve(m, load_solutions=False, symbolic_solver_labels=True)

        self.assertEqual(result.solver.termination_condition, TerminationCondition.infeasible)
        self.assertRegex(result.solver.message, "holds.*low")

    def test_a_refusal_reaches_the_caller(self) -> None:
        wavy = tank()
        wavy.wave = pe.Constraint(expr=pe.tanh(wavy.radius) <= 2)
        for model, options, cause in ((wavy, {}, "'tanh'"), (tank(), {"max_iter": 5}, "no option 'max_iter'")):
            result = pe.SolverFactory("posy").solve(model, load_solutions=False, options=options)
            self.assertEqual(result.solver.id, 510)
            self.assertIn(cause, result.solver.message)


if __name__ == "__main__":
    unittest.main()
