package dev.posy.solver.relaxation.subsystem;

import dev.posy.api.ClusterService;
import dev.posy.kernel.Settings;
import java.util.List;
import java.util.stream.IntStream;

/** Has the subsystems solved by the workers of a cluster, or here while none is left. */
public final class RemoteSubsystems implements Subsystems {
    private final ClusterService.Session session;
    private final Subsystems local;
    private final Settings settings;

    public RemoteSubsystems(ClusterService.Session session, Subsystems local, Settings settings) {
        this.session = session;
        this.local = local;
        this.settings = settings;
    }

    @Override
    public List<Response> ask(Trial trial) {
        return session.ask(Wire.write(trial), settings::wanted)
                .map(answers -> IntStream.range(0, answers.size())
                        .mapToObj(s -> Wire.readResponse(answers.get(s), s))
                        .toList())
                .orElseGet(() -> local.ask(trial));
    }
}
