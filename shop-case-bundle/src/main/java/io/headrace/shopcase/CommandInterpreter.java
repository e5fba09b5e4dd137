package io.headrace.shopcase;

import io.headrace.api.fault.Numbers;
import io.headrace.io.document.DocumentNode;
import io.headrace.io.document.SourcePosition;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out SHOP's commands, most of which set one of the case's global settings. */
final class CommandInterpreter {
    private static final int MOST_ITERATIONS = 1000;

    /** Commands whose value is that of a setting. */
    private static final Map<String, String> NUMBERS = Map.of(
            "timelimit",
            "timelimit",
            "reserve_penalty_cost",
            "reserve_group_penalty_cost",
            "fcr_n_band",
            "fcr_n_band",
            "fcr_d_band",
            "fcr_d_band",
            "gravity",
            "gravity",
            "reserve_ramping_cost",
            "gen_reserve_ramping_cost",
            "reserve_slack_cost",
            "reserve_group_slack_cost",
            "reserve_min_capacity",
            "gen_reserve_min_free_cap_factor",
            "reserve_contribution_cost",
            "reserve_contribution_cost",
            "droop_discretization_limit",
            "droop_discretization_limit");

    /** Commands that turn a setting of the same name on or off. */
    private static final List<String> SWITCHES = List.of(
            "ramping", "bypass_loss", "stop_cost_from_start_cost", "fcr_n_equality_flag", "fcr_d_equality_flag");

    /** These steer SHOP's own solver, approximations and output. */
    private static final List<String> HARMLESS = List.of(
            "solver",
            "method",
            "universal_mip",
            "linear_startup",
            "nseg",
            "dyn_seg",
            "mip_dyn_seg",
            "dyn_juncloss",
            "dyn_flex_mip",
            "gen_turn_off_limit",
            "max_num_threads",
            "parallel_mode",
            "mip_nodelog",
            "inteps",
            "optbasis",
            "newgate",
            "power_head_optimization",
            "headopt_feedback",
            "build_pq_curve",
            "prod_from_ref_prod",
            "merge",
            "capacity",
            "com_dec_period",
            "password",
            "xmllog",
            "simple_pq_recovery",
            "plant_unbalance_recommit",
            "presolve",
            "scaling");

    /** The options of 'penalty flag' and of 'penalty cost', and the settings that they stand for. */
    private static final Map<String, String> FLAGS = table(
            "load=load_penalty_flag,reservoir=rsv_penalty_flag,reservoir endpoint=rsv_penalty_flag,reservoir ramping=volume_ramp_penalty_flag level_ramp_penalty_flag,"
                    + "plant schedule=plant_schedule_penalty_flag,plant ramping=production_ramp_penalty_flag,plant min_p_con=plant_min_p_penalty_flag,plant max_p_con=plant_max_p_penalty_flag,plant min_q_con=plant_min_q_penalty_flag,"
                    + "plant max_q_con=plant_max_q_penalty_flag,gate min_q_con=gate_min_q_penalty_flag,gate max_q_con=gate_max_q_penalty_flag,gate ramping=gate_ramp_penalty_flag,powerlimit=power_limit_penalty_flag");

    private static final Map<String, String> COSTS = table(
            "load=load_penalty_cost,reservoir=rsv_penalty_cost,reservoir endpoint=rsv_penalty_cost,reservoir ramping=volume_ramp_penalty_cost level_ramp_penalty_cost,"
                    + "plant schedule=plant_sched_penalty_cost_up plant_sched_penalty_cost_down,plant ramping=production_ramp_penalty_cost,soft_p_penalty=plant_soft_p_penalty,soft_q_penalty=plant_soft_q_penalty,"
                    + "gate ramping=gate_ramp_penalty_cost,powerlimit=power_limit_penalty_cost,overflow=overflow_cost,overflow_time_adjust=overflow_cost_time_factor,discharge=discharge_group_penalty_cost,reserve=reserve_group_penalty_cost");

    private final CaseObject settings;
    private final Omissions omissions;
    private boolean incremental;
    private int full;
    private int closeIn;

    private record Command(String verb, String noun, List<String> options, List<String> values, SourcePosition origin) {
        boolean has(String option) {
            return options.stream().anyMatch(given -> option.startsWith(given) && given.length() > 1);
        }

        double number() {
            return AttributeValues.number(
                    new DocumentNode.Scalar(String.join(" ", values), false, origin),
                    "the value of '" + verb + " " + noun + "'");
        }

        boolean isOn() {
            if (has("on") == has("off") && !has("request")) {
                throw origin.refuse(
                        "'" + verb + " " + noun + "' does not say whether it is on or off.", "Add /on or /off.");
            }
            return !has("off");
        }
    }

    CommandInterpreter(CaseObject settings, Omissions omissions) {
        this.settings = settings;
        this.omissions = omissions;
    }

    private static Map<String, String> table(String pairs) {
        return Pattern.compile(",")
                .splitAsStream(pairs)
                .collect(Collectors.toMap(
                        pair -> pair.substring(0, pair.indexOf('=')),
                        pair -> pair.substring(pair.indexOf('=') + 1),
                        (first, second) -> first,
                        TreeMap::new));
    }

    boolean hasStarted() {
        return full + closeIn > 0;
    }

    /** The iterations that decide the commitment. */
    int fullIterations() {
        return full;
    }

    int incrementalIterations() {
        return closeIn;
    }

    /** Carries out one line, and gives the name of the file that it reads, if it does. */
    Optional<String> run(String line, SourcePosition origin) {
        List<String> words = Pattern.compile("\\s+")
                .splitAsStream(line.strip())
                .filter(word -> !word.isEmpty())
                .takeWhile(word -> !word.startsWith("#"))
                .toList();
        if (words.isEmpty()) {
            return Optional.empty();
        }
        String verb = words.get(0).toLowerCase(Locale.ROOT);
        String noun = words.size() > 1 ? words.get(1).toLowerCase(Locale.ROOT) : "";
        List<String> rest = words.stream().skip(2).toList();
        if ((verb.equals("read") || verb.equals("add"))
                && (noun.equals("model") || noun.equals("yaml"))
                && !rest.isEmpty()) {
            return Optional.of(String.join(" ", rest).replace("\"", ""));
        }
        Command command = new Command(
                verb,
                noun,
                rest.stream()
                        .filter(word -> word.startsWith("/"))
                        .flatMap(word -> Pattern.compile("/").splitAsStream(word.toLowerCase(Locale.ROOT)))
                        .filter(option -> !option.isEmpty())
                        .toList(),
                rest.stream().filter(word -> !word.startsWith("/")).toList(),
                origin);
        if (verb.equals("start") && noun.equals("sim")) {
            start(command);
        } else if (Set.of("print", "return", "save", "log", "quit", "exit").contains(verb)
                || (verb.equals("start") && noun.equals("shopsim"))) {
            omissions.harmless((verb + " " + noun).strip());
        } else if (!(verb.equals("set") ? set(command) : verb.equals("penalty") && penalty(command))) {
            omissions.unsupported(
                    (verb + "_" + noun).replaceAll("_$", ""), "The command '" + String.join(" ", words) + "'", origin);
        }
        return Optional.empty();
    }

    private void start(Command command) {
        double count = command.values().isEmpty() ? 1 : command.number();
        if (count < 0 || count != Math.rint(count)) {
            throw command.origin()
                    .refuse("'start sim' asks for " + Numbers.brief(count) + " iterations.", "Give a whole number.");
        }
        full = (int) Math.min(MOST_ITERATIONS, full + (incremental ? 0 : count));
        closeIn = (int) Math.min(MOST_ITERATIONS, closeIn + (incremental ? count : 0));
    }

    /** SHOP takes any start of a name that fits only one. */
    private static Optional<String> completed(String given, List<String> names) {
        List<String> fitting =
                names.stream().filter(name -> name.startsWith(given)).toList();
        return names.contains(given)
                ? Optional.of(given)
                : fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private boolean set(Command command) {
        String name = completed(
                        command.noun(),
                        Stream.of(List.of("code", "mipgap", "time_delay_unit"), NUMBERS.keySet(), SWITCHES, HARMLESS)
                                .flatMap(Collection::stream)
                                .toList())
                .orElse("");
        SourcePosition origin = command.origin();
        if (name.equals("code")) {
            boolean known = command.has("full") || command.has("incremental") || command.has("head");
            incremental = known ? !command.has("full") : incremental;
            return known;
        } else if (name.equals("mipgap")) {
            settings.set(command.has("absolute") ? "mipgap_abs" : "mipgap_rel", command.number(), origin);
        } else if (name.equals("time_delay_unit")) {
            List<String> given = Stream.concat(command.options().stream(), command.values().stream())
                    .toList();
            settings.set(name, given.isEmpty() ? "nothing" : String.join(" ", given), origin);
        } else if (NUMBERS.containsKey(name)) {
            settings.set(NUMBERS.get(name), command.number(), origin);
        } else if (SWITCHES.contains(name)) {
            boolean byNumber = command.options().isEmpty() && !command.values().isEmpty();
            boolean on = byNumber ? command.number() > 0 : command.isOn();
            settings.set(name, on ? 1 : 0, origin);
        } else if (!name.isEmpty()) {
            omissions.harmless("set " + name);
        }
        return !name.isEmpty();
    }

    private boolean penalty(Command command) {
        boolean flag = command.noun().equals("flag");
        if (!flag && !command.noun().equals("cost")) {
            return false;
        }
        Map<String, String> targets = flag ? FLAGS : COSTS;
        List<String> words = targets.keySet().stream()
                .flatMap(key -> Pattern.compile(" ").splitAsStream(key))
                .distinct()
                .toList();
        Set<String> given = command.options().stream()
                .filter(option -> !Set.of("on", "off").contains(option))
                .map(option -> completed(option, words).orElse(option))
                .collect(Collectors.toSet());
        List<String> chosen = targets.entrySet().stream()
                .filter(entry -> given.equals(Set.of("all"))
                        || given.equals(Set.of(entry.getKey().split(" ", -1))))
                .flatMap(entry -> Pattern.compile(" ").splitAsStream(entry.getValue()))
                .filter(setting -> !given.contains("all") || !setting.startsWith("overflow"))
                .toList();
        chosen.forEach(setting ->
                settings.set(setting, flag ? (command.isOn() ? 1.0 : 0.0) : command.number(), command.origin()));
        return !chosen.isEmpty();
    }
}
