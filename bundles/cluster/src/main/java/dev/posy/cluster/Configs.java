package dev.posy.cluster;

import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig.ReconnectMode;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import dev.posy.api.Address;
import java.util.List;

/** Hazelcast's settings. They are built here in full, so no file or environment variable can loosen them. */
final class Configs {
    static final String EXECUTOR = "posy";
    private static final String CLUSTER = "posy";

    /** A peer that has been silent this long is taken for dead. One that is killed is missed at once. */
    private static final int SILENCE_SECONDS = 20;

    private static final int HEARTBEAT_SECONDS = 2;

    private Configs() {}

    static Config member(Address address, List<Address> peers) {
        Config config = new Config()
                .setClusterName(CLUSTER)
                .setClassLoader(Configs.class.getClassLoader())
                .setSerializationConfig(Serializers.config())
                .setProperty("hazelcast.logging.type", "none")
                .setProperty("hazelcast.phone.home.enabled", "false")
                .setProperty("hazelcast.shutdownhook.enabled", "false")
                .setProperty("hazelcast.socket.bind.any", "false")
                .setProperty("hazelcast.local.localAddress", address.host())
                .setProperty("hazelcast.wait.seconds.before.join", "0")
                .setProperty("hazelcast.heartbeat.interval.seconds", String.valueOf(HEARTBEAT_SECONDS))
                .setProperty("hazelcast.max.no.heartbeat.seconds", String.valueOf(SILENCE_SECONDS))
                .setProperty("hazelcast.client.max.no.heartbeat.seconds", String.valueOf(SILENCE_SECONDS));
        config.getMetricsConfig().setEnabled(false);
        config.getJetConfig().setEnabled(false);
        config.getManagementCenterConfig().setScriptingEnabled(false).setDataAccessEnabled(false);
        NetworkConfig network =
                config.getNetworkConfig().setPort(address.port()).setPortAutoIncrement(false);
        JoinConfig join = network.getJoin();
        join.getAutoDetectionConfig().setEnabled(false);
        join.getMulticastConfig().setEnabled(false);
        // A member takes others in only if it has a way of joining, so it always lists itself.
        join.getTcpIpConfig().setEnabled(true).addMember(address.toString());
        peers.forEach(peer -> join.getTcpIpConfig().addMember(peer.toString()));
        return config;
    }

    /** A client that connects and reconnects in the background, and refuses calls while offline. */
    static ClientConfig client(Address address) {
        ClientConfig config = new ClientConfig()
                .setClusterName(CLUSTER)
                .setClassLoader(Configs.class.getClassLoader())
                .setSerializationConfig(Serializers.config())
                .setProperty("hazelcast.logging.type", "none")
                .setProperty("hazelcast.client.heartbeat.interval", String.valueOf(1000 * HEARTBEAT_SECONDS))
                .setProperty("hazelcast.client.heartbeat.timeout", String.valueOf(1000 * SILENCE_SECONDS))
                // This limits the retries of a call, and not how long a worker may compute.
                .setProperty("hazelcast.client.invocation.timeout.seconds", "2");
        config.getMetricsConfig().setEnabled(false);
        config.getNetworkConfig()
                .addAddress(address.toString())
                .getAutoDetectionConfig()
                .setEnabled(false);
        config.getConnectionStrategyConfig()
                .setAsyncStart(true)
                .setReconnectMode(ReconnectMode.ASYNC)
                .getConnectionRetryConfig()
                .setInitialBackoffMillis(200)
                .setMaxBackoffMillis(2000)
                .setClusterConnectTimeoutMillis(Long.MAX_VALUE);
        return config;
    }
}
