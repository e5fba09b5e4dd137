package io.headrace.shopcase;

import static org.assertj.core.api.Assertions.assertThat;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.model.Watercourse;
import io.headrace.api.plan.EndValue;
import io.headrace.api.study.StepDefinition;
import io.headrace.hydraulics.network.EnergyValues;
import io.headrace.hydraulics.network.PlanningProblem;
import io.headrace.hydraulics.replay.Plan;
import io.headrace.hydraulics.replay.Replay;
import io.headrace.shop.Shop;
import io.headrace.testing.Harness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a case is damaged, it is refused with a message, or it gives a watercourse that can be replayed. */
class ShopCaseFuzzTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 400);
    private static final Path CASE = Path.of("../examples/shop-case");
    private static final Pattern WORD = Pattern.compile("[\\w.:/%-]*[\\w%]");
    private static final List<String> ODD = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e-9",
            "1e13",
            "-1e13",
            "1e400",
            "NaN",
            "null",
            "[]",
            "{}",
            "[1, 2]",
            "{x: [1], y: [1]}",
            "x",
            "Ø",
            "\"",
            "#",
            "/on",
            "/",
            "2027-02-30",
            "2027011124",
            "99999999999");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "model.yaml, model.yaml today.yaml",
        "today.yaml, model.yaml today.yaml",
        "ascii/case.ascii, ascii/commands.txt",
        "ascii/commands.txt, ascii/commands.txt",
        "ascii/cuts.txt, ascii/case.ascii ascii/cuts.txt",
        "ascii/trading.ascii, ascii/case.ascii ascii/trading.ascii"
    })
    void damageGivesAResultOrARefusal(String damaged, String given) throws IOException {
        Files.createDirectory(folder.resolve("ascii"));
        for (String name : List.of(
                "model.yaml",
                "today.yaml",
                "ascii/case.ascii",
                "ascii/commands.txt",
                "ascii/cuts.txt",
                "ascii/trading.ascii")) {
            Files.copy(CASE.resolve(name), folder.resolve(name));
        }
        List<Path> files = Arrays.stream(given.split(" ")).map(folder::resolve).toList();
        String whole = Files.readString(CASE.resolve(damaged));
        SplittableRandom random = new SplittableRandom(2027);
        int refused = 0;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            String text = damage(random.nextBoolean() ? whole : damage(whole, random), random);
            Files.writeString(folder.resolve(damaged), text);
            try {
                StepDefinition step = new ShopCaseReader()
                        .read(files, new Harness(new Shop()))
                        .pipeline()
                        .get(0);
                Watercourse watercourse = EnergyValues.resolved(step.time(), step.watercourse());
                PlanningProblem network =
                        PlanningProblem.deterministic(step.time(), watercourse, EndValue.of(watercourse));
                assertThat(Replay.of(network, Plan.idle(network)).objective())
                        .as(text)
                        .isFinite();
            } catch (InvalidInputException refusal) {
                assertThat(refusal.faults()).as(text).isNotEmpty().allSatisfy(fault -> assertThat(
                                fault.location().file())
                        .isNotEmpty());
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
        }
        assertThat(refused).isStrictlyBetween(TRIES / 20, TRIES - TRIES / 20);
    }

    private static String damage(String text, SplittableRandom random) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        List<MatchResult> words = WORD.matcher(text).results().toList();
        if (words.isEmpty()) {
            return text;
        }
        MatchResult word = words.get(random.nextInt(words.size()));
        UnaryOperator<String> replaced = other -> text.substring(0, word.start()) + other + text.substring(word.end());
        switch (random.nextInt(8)) {
            case 0 -> lines.remove(random.nextInt(lines.size()));
            case 1 -> lines.add(random.nextInt(lines.size()), lines.get(random.nextInt(lines.size())));
            case 2 -> {
                return text.substring(0, random.nextInt(text.length()));
            }
            case 3, 4 -> {
                return replaced.apply(words.get(random.nextInt(words.size())).group());
            }
            default -> {
                return replaced.apply(ODD.get(random.nextInt(ODD.size())));
            }
        }
        return String.join("\n", lines);
    }
}
