package dev.posy.cluster;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.cluster.Member;
import com.hazelcast.config.ListenerConfig;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.LifecycleListener;
import com.hazelcast.partition.Partition;
import dev.posy.api.Address;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** A client of the cluster that one address belongs to. Jobs share it. */
final class Link implements AutoCloseable {
    final Address address;
    private final HazelcastInstance client;
    private volatile boolean online;

    Link(Address address) {
        this.address = address;
        LifecycleListener listener = event -> online = switch (event.getState()) {
            case CLIENT_CONNECTED -> true;
            case CLIENT_DISCONNECTED, SHUTTING_DOWN -> false;
            default -> online;
        };
        client = HazelcastClient.newHazelcastClient(
                Configs.client(address).addListenerConfig(new ListenerConfig(listener)));
    }

    /** None while the cluster is out of reach. */
    Set<Member> members() {
        return online ? client.getCluster().getMembers() : Set.of();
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
        return client.getLocalEndpoint().getUuid();
    }

    /** The future fails if the member is lost first. Hazelcast never sends a batch twice. */
    Future<Reply> send(Member member, Batch batch) {
        try {
            return client.getExecutorService(Configs.EXECUTOR).submitToMember(batch, member);
        } catch (RuntimeException offline) {
            return CompletableFuture.failedFuture(offline);
        }
    }

    @Override
    public void close() {
        client.shutdown();
    }
}
