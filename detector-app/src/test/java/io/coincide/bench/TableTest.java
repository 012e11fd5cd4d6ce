package io.coincide.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.bench.Table.Variant;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void theVariantsTakeTurnsAndARatioIsTakenWithinItsRound() throws Exception {
        Iterator<Double> results =
                List.of(10.0, 30.0, 1234.0, 2468.0, 20.0, 100.0).iterator();
        Table table = new Table("ticks/s", 3);

        table.compare("case", new Variant("slow", results::next), new Variant("fast", results::next));

        assertThat(table.toString())
                .endsWith("| case | fast | slow | 100 (30 to 2,500) | 20 (10 to 1,200) | 3 (2 to 5) |\n");
    }
}
