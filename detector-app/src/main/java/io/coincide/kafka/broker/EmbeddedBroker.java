package io.coincide.kafka.broker;

import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.model.FailureException;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;

/** A real Kafka broker and its controller, in this process and on loopback. It is one node, and keeps one copy. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int MAX_PORT = 65_535;

    public static final Map<String, String> ONE_SMALL_NODE = Map.ofEntries(
            Map.entry("process.roles", "broker,controller"),
            Map.entry("node.id", "1"),
            Map.entry("controller.listener.names", "CONTROLLER"),
            Map.entry("inter.broker.listener.name", "CLIENT"),
            Map.entry("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT"),
            Map.entry("offsets.topic.replication.factor", "1"),
            Map.entry("offsets.topic.num.partitions", "1"),
            Map.entry("transaction.state.log.replication.factor", "1"),
            Map.entry("transaction.state.log.min.isr", "1"),
            Map.entry("transaction.state.log.num.partitions", "1"),
            Map.entry("group.initial.rebalance.delay.ms", "0"),
            // There is no other broker to hand over to.
            Map.entry("controlled.shutdown.enable", "false"),
            // The default takes 128 MB of the heap that the detector shares.
            Map.entry("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20)),
            // After a crash, this decides how soon the dead process's transaction is given up.
            Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "500"),
            Map.entry("broker.heartbeat.interval.ms", "500"),
            // A broker that is held up for a while keeps its partitions. See KafkaNode for the harm in losing them.
            Map.entry("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE)));

    private final KafkaNode node;
    private final int port;

    private EmbeddedBroker(KafkaNode node, int port) {
        this.node = node;
        this.port = port;
    }

    /** Starts a broker on the data in a folder, which may be new. Port 0 picks a free one. */
    public static EmbeddedBroker start(int port, Path data) {
        return start(port, data, Map.of());
    }

    /** The same, on a free port if the preferred one is taken. */
    public static EmbeddedBroker startPreferring(int port, Path data) {
        try {
            return start(port, data);
        } catch (FailureException e) {
            if (e.getCause() instanceof BindException) {
                return start(0, data);
            }
            throw e;
        }
    }

    public static EmbeddedBroker start(int wanted, Path data, Map<String, String> overrides) {
        UsageException.requireRange("--port", wanted, 0, MAX_PORT);
        int port = freePort(wanted);
        if (port == 0) {
            throw taken(wanted, new BindException());
        }
        Path folder = Folders.create("--data-dir", data);
        String controller = HOST + ":" + freePort(0);
        Map<String, String> config = new HashMap<>(ONE_SMALL_NODE);
        config.put("log.dirs", folder.toString());
        config.put("listeners", "CLIENT://" + HOST + ":" + port + ",CONTROLLER://" + controller);
        config.put("controller.quorum.voters", "1@" + controller);
        config.putAll(overrides);
        try {
            format(folder);
            return new EmbeddedBroker(new KafkaNode(config).start(), port);
        } catch (Exception e) {
            // The broker binds its port seconds after the look at it above.
            Optional<BindException> lost = KafkaErrors.find(e, BindException.class);
            if (lost.isPresent()) {
                throw taken(port, lost.get());
            }
            if (KafkaErrors.find(e, KafkaException.class)
                    .filter(fault -> String.valueOf(fault.getMessage()).contains("acquire lock"))
                    .isPresent()) {
                throw new FailureException(
                        "Another broker is using " + folder + "; stop it, or choose another --data-dir.", e);
            }
            throw KafkaErrors.explain("start the embedded broker", e);
        }
    }

    private static FailureException taken(int port, BindException cause) {
        return new FailureException(
                "Port " + port + " is taken; choose another --port, or use the broker that is there with"
                        + " --bootstrap-servers localhost:" + port + ".",
                cause);
    }

    public static boolean isFree(int port) {
        UsageException.requireRange("--port", port, 0, MAX_PORT);
        return freePort(port) > 0;
    }

    /** The port if it is free, a free one for 0, and otherwise 0. */
    public static int freePort(int wanted) {
        try (ServerSocket probe = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException taken) {
            return 0;
        }
    }

    public static boolean hasData(Path folder) {
        return Files.exists(folder.resolve("meta.properties"));
    }

    private static void format(Path folder) throws Exception {
        if (folder.toString().contains(",")) {
            throw new UsageException("Kafka cannot use " + folder + ", for its comma; choose another --data-dir.");
        }
        if (hasData(folder)) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            if (files.anyMatch(file -> !file.getFileName().toString().matches("__cluster_metadata-0|bootstrap.*"))) {
                throw new UsageException(folder + " holds other files than a broker's; give an empty --data-dir.");
            }
        }
        KafkaNode.format(folder);
    }

    public String servers() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        node.close();
    }
}
