package dev.posy.cluster;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.cluster.Member;
import com.hazelcast.config.ListenerConfig;
import com.hazelcast.core.ExecutionCallback;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.IExecutorService;
import com.hazelcast.core.LifecycleListener;
import com.hazelcast.partition.Partition;
import dev.posy.api.Address;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A client of the cluster that one address belongs to. Jobs share it. */
final class Link implements AutoCloseable {
    final Address address;
    private final HazelcastInstance client;
    private final UUID id;
    private volatile boolean online;
    private @Nullable CompletableFuture<IExecutorService> executor;

    Link(Address address) {
        this.address = address;
        LifecycleListener listener = event -> online = switch (event.getState()) {
            case CLIENT_CONNECTED -> true;
            case CLIENT_DISCONNECTED, SHUTTING_DOWN -> false;
            default -> online;
        };
        client = HazelcastClient.newHazelcastClient(
                Configs.client(address).addListenerConfig(new ListenerConfig(listener)));
        id = client.getLocalEndpoint().getUuid();
    }

    /** None while the cluster is out of reach. */
    Set<Member> members() {
        try {
            return online ? client.getCluster().getMembers() : Set.of();
        } catch (IllegalStateException shutDown) {
            return Set.of();
        }
    }

    /** The owner of each partition. One that has none yet is left out. */
    List<Member> owners() {
        try {
            return online
                    ? client.getPartitionService().getPartitions().stream()
                            .sorted(Comparator.comparingInt(Partition::getPartitionId))
                            .map(Partition::getOwner)
                            .filter(Objects::nonNull)
                            .toList()
                    : List.of();
        } catch (IllegalStateException shutDown) {
            return List.of();
        }
    }

    UUID id() {
        return id;
    }

    /** Never blocks. The future fails if the connection breaks first, and the client does not send the batch again. */
    CompletableFuture<Reply> send(Member member, Batch batch) {
        return executor().thenCompose(service -> {
            CompletableFuture<Reply> reply = new CompletableFuture<>();
            service.submitToMember(batch, member, new ExecutionCallback<Reply>() {
                @Override
                public void onResponse(Reply response) {
                    reply.complete(response);
                }

                @Override
                public void onFailure(Throwable failure) {
                    reply.completeExceptionally(failure);
                }
            });
            return reply;
        });
    }

    /** Getting the executor is a remote call, which a frozen worker would hold up. */
    private synchronized CompletableFuture<IExecutorService> executor() {
        if (executor == null || executor.isCompletedExceptionally()) {
            executor = CompletableFuture.supplyAsync(() -> client.getExecutorService(Configs.EXECUTOR), call -> {
                Thread thread = new Thread(call, "posy-link");
                thread.setDaemon(true);
                thread.start();
            });
        }
        return executor;
    }

    @Override
    public void close() {
        client.shutdown();
    }
}
