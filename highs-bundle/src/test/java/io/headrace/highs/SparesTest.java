package io.headrace.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SparesTest {
    private final InstancePool spares = new InstancePool();

    @BeforeAll
    static void bind() {
        HighsApi.bind();
    }

    private static void assertFreed(SolveRunner instance) {
        assertThatThrownBy(() -> instance.handle().call(HighsApi::getNumCol)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aSmallInstanceIsHandedOutAgainAndOnlyOnce() {
        SolveRunner instance = spares.take();
        spares.takeBack(instance, 100);
        assertThat(spares.take()).isSameAs(instance);
        assertThat(spares.take()).isNotSameAs(instance);
    }

    @Test
    void aLargeInstanceIsFreed() {
        SolveRunner instance = spares.take();
        spares.takeBack(instance, 1_000_000);
        assertFreed(instance);
    }

    @Test
    void closingFreesTheIdleOnesAndThoseThatComeBackLater() {
        SolveRunner idle = spares.take();
        SolveRunner busy = spares.take();
        spares.takeBack(idle, 100);
        spares.close();
        assertFreed(idle);
        spares.takeBack(busy, 100);
        assertFreed(busy);
    }

    @Test
    void anInstanceStaysWithItsThread() {
        SolveRunner instance = spares.take();
        spares.takeBack(instance, 100);
        assertThat(CompletableFuture.supplyAsync(spares::take, task -> new Thread(task).start())
                        .join())
                .isNotSameAs(instance);
        assertThat(spares.take()).isSameAs(instance);
    }

    @Test
    void theOldestOfTooManyIsFreed() {
        List<SolveRunner> instances = Stream.generate(spares::take).limit(65).toList();
        instances.forEach(instance -> spares.takeBack(instance, 100));
        assertFreed(instances.get(0));
        assertThat(instances.get(1).handle().call(HighsApi::getNumCol)).isZero();
    }
}
