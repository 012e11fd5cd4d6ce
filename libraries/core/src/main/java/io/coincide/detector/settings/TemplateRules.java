package io.coincide.detector.settings;

import io.coincide.detector.filter.Correlator;
import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Template;
import io.coincide.detector.filter.Templates;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import java.util.Objects;

/** What a search for templates needs of the other settings. */
final class TemplateRules {
    private TemplateRules() {}

    static void require(Network network, Alignment alignment, Preparation preparation, Evidence evidence) {
        Templates templates = alignment.sampling().templates();
        if (templates == null) {
            return;
        }
        // Only a value that is picked, and not worked out from several, still says which template it came from.
        if (!(evidence.psi() instanceof Evidence.Psi.OfRanks)
                || preparation.transformsAny()
                || preparation.lag() != 0
                || (alignment.grid() instanceof Grid.Bin bin && bin.aggregate() != Aggregate.MAX)
                || !evidence.features().items().stream().allMatch(Feature.Standard.MAX::equals)) {
            throw new UsageException("With templates, the streams vote with their largest correlations; leave out "
                    + Setting.STATISTIC + ", " + Setting.AGGREGATE + ", " + Setting.TRANSFORM + ", " + Setting.LAG
                    + " and any feature.");
        }
        requireQuorum(templates, network);
        long bytes = alignment.sampling().filters().items().stream()
                .map(Filter::correlator)
                .filter(Objects::nonNull)
                .mapToLong(Correlator::bytes)
                .sum();
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new UsageException("The templates need " + (bytes >> 20)
                    + " MB, which is more than Java may use; give it more, or choose fewer or shorter ones.");
        }
    }

    /** Refuses a template that too few of a network's streams have a part of: it could never be found. */
    private static void requireQuorum(Templates templates, Network network) {
        for (Template template : templates.all()) {
            long parts = network.streams().stream()
                    .filter(template.parts()::containsKey)
                    .map(network::siteOf)
                    .distinct()
                    .count();
            if (parts < network.quorum()) {
                throw new UsageException("The template " + template.name() + " has only " + parts + " of the "
                        + network.quorum() + " streams or sites that must agree; leave it out, or lower "
                        + Setting.QUORUM + ".");
            }
        }
    }
}
