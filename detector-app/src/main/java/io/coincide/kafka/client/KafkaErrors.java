package io.coincide.kafka.client;

import io.coincide.model.FailureException;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionAbortableException;

/** Turns Kafka's nested exceptions into one sentence with the cause and the remedy. */
public final class KafkaErrors {
    private static final int MAX_DEPTH = 20;

    /** Kafka fetches tokens only from the URLs in this system property. */
    private static final String OAUTH_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

    /** An outage of any length, and the ways of hearing of a lost transaction that Streams does not handle itself. */
    private static final List<Class<? extends Exception>> PASSING = List.of(
            RetriableException.class,
            InvalidTxnStateException.class,
            InvalidPidMappingException.class,
            TransactionAbortableException.class,
            OutOfOrderSequenceException.class);

    private KafkaErrors() {}

    /** Whether a new stream thread, starting from the last commit, can be expected to get past this. */
    public static boolean passes(Throwable fault) {
        return PASSING.stream().anyMatch(type -> find(fault, type).isPresent());
    }

    /** The exception and its causes, outermost first. */
    public static Stream<Throwable> chain(Throwable fault) {
        return Stream.iterate(fault, one -> one != null, Throwable::getCause).limit(MAX_DEPTH);
    }

    public static <T> Optional<T> find(Throwable fault, Class<T> type) {
        return chain(fault).filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Completes the sentence "Could not ...", unless the fault already has one for a person. */
    public static RuntimeException explain(String doing, Throwable fault) {
        String start = "Could not " + doing + ": ";
        for (Throwable cause : chain(fault).toList()) {
            if (cause instanceof UsageException
                    || cause instanceof FailureException
                    || cause instanceof CancellationException) {
                return (RuntimeException) cause;
            }
            if (gist(cause).matches("No LoginModule found for .*|.*: Class \\S+ could not be found")) {
                return new UsageException(
                        start + gist(cause) + "; check the name, and put its jar into Coincide's folder ext, or into"
                                + " one that COINCIDE_EXTRA_JARS names.",
                        fault);
            }
            if (cause instanceof ConfigException) {
                String remedy = gist(cause).contains(OAUTH_URLS)
                        ? "set JAVA_OPTS=-D" + OAUTH_URLS + "=URL"
                        : "mend it in --kafka-config";
                return new UsageException(start + gist(cause) + "; " + remedy + ".", fault);
            }
            if (isFromJaasParser(cause)) {
                // The parser quotes the words at which it stumbled, which may be the password. So no cause is kept.
                return new UsageException(start + "sasl.jaas.config in --kafka-config is missing or malformed; it takes"
                        + " the form: module required name=\"value\" ...;");
            }
            String remedy = remedy(cause);
            if (!remedy.isEmpty()) {
                return new FailureException(start + gist(cause) + "; " + remedy + ".", fault);
            }
        }
        Throwable root = chain(fault).reduce(fault, (outer, inner) -> inner);
        return new FailureException(
                start + root.getClass().getSimpleName() + ": " + gist(root) + "; --verbose shows more.", fault);
    }

    private static boolean isFromJaasParser(Throwable fault) {
        StackTraceElement[] trace = fault.getStackTrace();
        return trace.length > 0 && trace[0].getClassName().startsWith("org.apache.kafka.common.security.Jaas");
    }

    private static String remedy(Throwable fault) {
        if (fault instanceof SaslAuthenticationException) {
            return "check sasl.mechanism and sasl.jaas.config in --kafka-config";
        }
        if (fault instanceof SslAuthenticationException
                || String.valueOf(fault.getMessage()).matches("(?s)Failed to load (SSL|PEM).*")) {
            return "check the ssl settings in --kafka-config";
        }
        if (fault instanceof AuthorizationException) {
            return "the Kafka user needs the rights that docs/operations.md lists";
        }
        if (fault instanceof InvalidReplicationFactorException) {
            return "set replication.factor in --kafka-config to what the cluster can hold";
        }
        if (fault instanceof PolicyViolationException) {
            return "set replication.factor and the topic.* properties in --kafka-config to what the cluster allows, or"
                    + " create the topic yourself";
        }
        return fault instanceof TimeoutException ? "check that the brokers are running" : "";
    }

    private static String gist(Throwable fault) {
        return String.valueOf(fault.getMessage()).lines().findFirst().orElse("").replaceFirst("\\.$", "");
    }
}
