package io.coincide.stats.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.testing.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VectorsTest {
    @TempDir
    Path folder;

    public static void main(String[] args) {
        System.out.println(Tile.vector(64).isPresent());
    }

    private String run(String... options) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        return new Program(
                        folder,
                        Map.of(),
                        java,
                        List.of(options),
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .assertEndsWith(0)
                .output();
    }

    @Test
    void withTheLaunchersOptionTheModuleIsLoadedWithoutAWarning() {
        assertThat(run("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"))
                .isEqualToIgnoringNewLines("true");
    }

    @Test
    void withoutItThePlainLoopsServe() {
        assertThat(run()).isEqualToIgnoringNewLines("false");
    }
}
