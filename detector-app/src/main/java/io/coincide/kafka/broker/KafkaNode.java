package io.coincide.kafka.broker;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.apache.kafka.server.common.MetadataVersion;
import org.slf4j.LoggerFactory;

/**
 * Kafka's controller and broker, put together as {@link KafkaRaftServer} does, with one more step between their starts.
 *
 * <p>A broker that starts while its last run is still registered takes up that run's transactions, and then loses all
 * its partitions for a moment. Kafka drops the commit or abort marker for a partition without a leader (KAFKA-20734),
 * so aborted results would be published with the next commit. The last run is therefore struck off first.
 *
 * <p>No other class uses the broker's internals. {@code EmbeddedBrokerIT} fails if an upgrade changes what they do.
 */
final class KafkaNode implements AutoCloseable {
    private static final Duration LOOK = Duration.ofMillis(10);
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final int id;
    private final ControllerServer controller;
    private final BrokerServer broker;

    KafkaNode(Map<String, String> properties) {
        // A broker that cannot go on halts the JVM, and its log, which would say why, is off.
        Exit.setHaltProcedure(KafkaNode::halt);
        Exit.setExitProcedure(KafkaNode::halt);
        KafkaConfig config = new KafkaConfig(properties);
        id = config.nodeId();
        var stored = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaNode.class), "");
        SharedServer shared = new SharedServer(
                config,
                stored._1(),
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, stored._1().clusterId().orElseThrow()),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
        broker = new BrokerServer(shared);
    }

    /** Makes an empty folder the storage of a new cluster. */
    static void format(Path folder) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(folder.toString())
                .setMetadataLogDirectory(folder.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    private static void halt(int status, String message) {
        System.err.println("coincide: The embedded broker failed; check the space on its disk. --verbose shows more.");
        Runtime.getRuntime().halt(1);
    }

    /** What has started is stopped again if the rest fails. */
    KafkaNode start() {
        try {
            controller.startup();
            unregisterLastRun();
            broker.startup();
            return this;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The controller has locked the folder, so that run is over. It refuses until it has read its own log. */
    private void unregisterLastRun() {
        var request =
                new ControllerRequestContext(new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (mayBeRegistered()) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("its controller does not answer");
            }
            controller
                    .controller()
                    .unregisterBroker(request, id)
                    .exceptionally(refusal -> null)
                    .join();
            LockSupport.parkNanos(LOOK.toNanos());
        }
    }

    private boolean mayBeRegistered() {
        MetadataImage known = controller.metadataCache().currentImage();
        return known.isEmpty() || known.cluster().broker(id) != null;
    }

    @Override
    public void close() {
        broker.shutdown();
        controller.shutdown();
        broker.awaitShutdown();
        controller.awaitShutdown();
    }
}
