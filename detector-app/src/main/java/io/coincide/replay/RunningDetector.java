package io.coincide.replay;

import io.coincide.kafka.application.Application;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.wire.TopicFormats;
import java.util.List;

/** A detector that this process has started, the way to its topics, and the names of its streams there. */
public record RunningDetector(Cluster cluster, Application application, TopicFormats formats, List<String> streams) {}
