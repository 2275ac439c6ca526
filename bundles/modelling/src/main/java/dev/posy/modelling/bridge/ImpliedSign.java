package dev.posy.modelling.bridge;

import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.bridge.rules.Bridge;
import java.util.List;
import java.util.Optional;

/** P ≤ m·Cᵏ with P positive, m not negative and k odd holds only where C is positive, so there it may be taken to be. */
record ImpliedSign(Algebra algebra, Domains domains) implements Bridge {
    @Override
    public Optional<List<Inequality>> rewrite(Inequality inequality, Place place) {
        if (inequality.large().size() != 1) {
            return Optional.empty();
        }
        Term large = inequality.large().get(0);
        List<Power> signed =
                large.powers().stream().filter(Power::mayBeNegative).toList();
        List<Power> implied = signed.isEmpty()
                ? large.powers().stream().filter(power -> !power.isPositive()).toList()
                : signed.size() == 1 && signed.get(0).isOdd() ? signed : List.of();
        if (implied.isEmpty()
                || large.coefficient().value() < 0
                || Term.signOf(inequality.small()).least() <= 0) {
            return Optional.empty();
        }
        Power power = implied.get(0);
        algebra.tape.fixed(power.exponent());
        Term positive = algebra.power(Term.of(domains.implied((Compound) power.symbol())), power.exponent());
        return Optional.of(
                List.of(new Inequality(inequality.small(), List.of(algebra.times(large.without(power), positive)))));
    }
}
