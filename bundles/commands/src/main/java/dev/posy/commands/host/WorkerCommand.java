package dev.posy.commands.host;

import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code posy worker}. */
@Command(
        name = "worker",
        description = "Solve subsystems for 'posy solve --cluster', until Ctrl-C.",
        footer = "%nA worker serves whoever can reach it, unencrypted. Keep it on a network that you trust.")
public final class WorkerCommand implements Runnable {
    private static final long POLL_MILLIS = 100;

    private final Services services;
    private final Console console;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Where to listen (default 127.0.0.1:5701).")
    private Address address = Address.parse("5701");

    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            split = ",",
            description = "Form one cluster with these workers, so that their callers use this one too.")
    private List<Address> peers = new ArrayList<>();

    public WorkerCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        try (ClusterService.Worker worker = services.cluster().listen(address, peers)) {
            List<String> others = peers.stream()
                    .filter(peer -> !peer.equals(address))
                    .map(Address::toString)
                    .toList();
            if (!others.isEmpty() && worker.isAlone()) {
                console.error("posy: --join found no worker at " + String.join(" or ", others)
                        + ", so this one serves only those who name it");
            }
            say("listening on " + address);
            for (int shown = 0; ; Thread.sleep(POLL_MILLIS)) {
                if (worker.jobs() != shown) {
                    shown = worker.jobs();
                    say("jobs: " + shown);
                }
            }
        } catch (InterruptedException stopped) {
            say("stopped");
        }
    }

    private void say(String line) {
        console.line(line);
        console.out().flush();
    }
}
