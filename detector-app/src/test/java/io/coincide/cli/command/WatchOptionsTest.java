package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these is refused before any connection is made. */
class WatchOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --webhook-format slack                                | give --webhook URL
                    --webhook URL --webhook-format pagerduty              | --routing-key
                    --webhook URL --webhook-header s3cret                 | Name: value
                    --webhook URL --webhook-header X:${env:TWO_LINES}     | one line
                    --webhook URL --webhook-header Host:s3cret            | cannot set Host
                    --webhook URL --webhook-header X:${env:UNSET}         | variable UNSET, which is empty
                    --webhook URL --webhook-header X:${s3cret}            | unknown placeholder
                    --webhook ${file:target/none}                         | target/none does not exist
                    --webhook ${env:TWO_LINES}                            | needs a URL
                    --webhook URL --webhook-limit 10                      | such as 10/5m
                    --webhook URL --webhook-limit 10/0s                   | such as 10/5m
                    --webhook URL --webhook-limit 10/fortnight            | such as 10/5m
                    --webhook URL --dead-letters target/none/dead         | Cannot write the --dead-letters
                    --webhook URL --topic scores                          | alerts and statuses
                    --topic status --stage confirmed                      | --stage is for alerts
                    """)
    void aMistakeIsNamedAndNoSecretIs(String arguments, String remedy) {
        String line = "watch --bootstrap-servers none " + arguments.replace("URL", "http://127.0.0.1/s3cret");
        Cli run = Cli.runWith(Map.of("TWO_LINES", "s3cret\nX-Other: 1"), "", (Object[]) line.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(remedy).doesNotContain("s3cret");
    }
}
