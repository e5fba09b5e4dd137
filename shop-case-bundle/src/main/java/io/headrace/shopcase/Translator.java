package io.headrace.shopcase;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.study.ReadContext;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Translates a case's files into a study. */
final class Translator {
    /** Each of SHOP's iterations moves its plan. One of ours may be turned down and tried again smaller, so each gets so many. */
    private static final int TRIES = 3;

    private static final int MOST_ITERATIONS = 1000;

    private final FaultCollector faults = new FaultCollector();

    /** A study that has not been checked yet, and what the user should know of how it was made. */
    record TranslatedStudy(DocumentNode.Mapping study, List<Fault> warnings) {}

    private Translator() {}

    /** Throws an {@link InvalidInputException} with every fault found. */
    static TranslatedStudy translate(List<Path> files, ReadContext context) {
        return new Translator().run(files, context);
    }

    private TranslatedStudy run(List<Path> files, ReadContext platform) {
        SourcePosition origin = new SourcePosition(files.get(0), 0);
        ShopCase shop = new ShopCase(origin);
        Omissions omissions = new Omissions(faults, platform.allowed());
        CommandInterpreter commands = new CommandInterpreter(shop.settings(), omissions);
        new CaseFiles(platform, faults, shop, commands).load(files);
        faults.throwIfAny();
        Optional<CaseTimeGrid> clock = faults.attempt(() -> new CaseTimeGrid(shop.time()));
        CaseConnections links = new CaseConnections(shop, faults);
        faults.throwIfAny();
        MappingBuilder study = new MappingBuilder(origin)
                .put("format", 1)
                .put("title", String.valueOf(files.get(0).getFileName()).replaceFirst("(?<=.)\\.\\w+$", ""))
                .put("time", clock.orElseThrow().grid(shop.time().originOf("starttime")));
        Translation context = new Translation(
                shop, clock.get(), links, new StudyNames(shop, faults), faults, omissions, study, new HashMap<>());
        ScenarioTranslation scenarios = new ScenarioTranslation(context);
        MarketTranslation markets = new MarketTranslation(context, scenarios);
        objects(context, scenarios, markets);
        ReserveTranslation reserves = new ReserveTranslation(context);
        context.each(List.of(shop.settings()), settings -> pipeline(context, scenarios, markets, commands));
        shop.everything().forEach(new UnreadAttributes(omissions, reserves.holdsAny(), reserves.holdsFcr())::judge);
        commands.tooLate()
                .ifPresent(command -> context.warn(
                        command.origin(),
                        "'" + command + "' comes after the last 'start sim', where SHOP would have solved without it."
                                + " Here it counts.",
                        "Leave it out to get the case that SHOP solved."));
        omissions.report(origin);
        faults.throwIfAny();
        return new TranslatedStudy(study.node(), faults.warnings());
    }

    private static void objects(Translation context, ScenarioTranslation scenarios, MarketTranslation markets) {
        ShopCase shop = context.shop();
        // The reservoirs should stand early in the file, though the topology must be known first.
        context.study().put("reservoirs", List.of());
        Topology topology = new Topology(context);
        ReservoirTranslation reservoirs = new ReservoirTranslation(context, topology, scenarios);
        EndValueTranslation endValues = new EndValueTranslation(context, scenarios, markets.lastWeeksPrice());
        context.each(shop.all("reservoir"), item -> endValues.reservoir(item, reservoirs.reservoir(item)));
        context.each(shop.all("creek_intake"), reservoirs::creek);
        new PlantTranslation(context, topology, markets).write();
        new ChannelTranslation(context, topology).write();
        new GroupTranslation(context).write();
        CommitGroupTranslation.write(context);
        context.each(shop.all("multi_object_data"), item -> MultiObjectTranslation.write(context, item));
        context.each(shop.all("contract"), item -> ContractTranslation.contract(context, item, markets.areaOf(item)));
        context.each(shop.all("cut_group"), endValues::cuts);
    }

    private static void pipeline(
            Translation context,
            ScenarioTranslation scenarios,
            MarketTranslation markets,
            CommandInterpreter commands) {
        CaseObject settings = context.settings();
        Optional<MappingBuilder> ensemble = scenarios.ensemble();
        int common = scenarios.commonSteps();
        ensemble.ifPresent(step -> context.study().add("pipeline", step));
        MappingBuilder step = new MappingBuilder(settings.origin()).put("id", "shop");
        if (!new BidTranslation(context, markets).write(step, ensemble.isPresent(), common)) {
            search(context, step.put("use", ensemble.isPresent() ? "sharm" : "shop"), commands);
            if (ensemble.isPresent() && common > 0) {
                step.put("common_steps", common);
            }
        }
        settings.number("mipgap_rel")
                .filter(gap -> gap >= 0)
                .ifPresent(gap -> step.put("gap", gap, settings.originOf("mipgap_rel")));
        settings.number("timelimit")
                .ifPresent(seconds -> step.put(
                        "time_limit",
                        seconds * Math.max(1, commands.fullIterations() + commands.incrementalIterations()),
                        settings.originOf("timelimit")));
        context.study().add("pipeline", step);
    }

    private static void search(Translation context, MappingBuilder step, CommandInterpreter commands) {
        if (commands.fullIterations() > 0) {
            step.put("commitment_iterations", Math.min(MOST_ITERATIONS, TRIES * commands.fullIterations()));
        }
        if (commands.incrementalIterations() > 0) {
            step.put("close_in_iterations", Math.min(MOST_ITERATIONS, TRIES * commands.incrementalIterations()));
        }
        if (context.setting("mipgap_abs") >= 0) {
            step.put(
                    "absolute_gap",
                    context.setting("mipgap_abs"),
                    context.settings().originOf("mipgap_abs"));
        }
    }
}
