package io.headrace.shopcase;

import io.headrace.api.fault.Numbers;
import io.headrace.io.document.SourcePosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out SHOP's commands. Most set one of the case's global settings, and the table says which. */
final class CommandInterpreter {
    private static final int MOST_ITERATIONS = 1000;

    /** A way to write a command, and the setting that it sets. */
    private record Setter(Command form, Attribute setting) {}

    private static final List<Setter> SETTERS = AttributeTable.of(ShopCase.SETTINGS).stream()
            .flatMap(setting -> setting.commands().stream()
                    .map(form -> new Setter(Command.of(form, MappingBuilder.NOWHERE), setting)))
            .toList();

    private static final List<String> NAMES = Stream.concat(
                    SETTERS.stream().map(setter -> setter.form().name()),
                    AttributeTable.of(AttributeTable.COMMAND).stream().map(Attribute::name))
            .distinct()
            .toList();

    private final CaseObject settings;
    private final Omissions omissions;
    private final List<Command> sinceLastStart = new ArrayList<>();
    private boolean incremental;
    private boolean ended;
    private int full;
    private int closeIn;

    CommandInterpreter(CaseObject settings, Omissions omissions) {
        this.settings = settings;
        this.omissions = omissions;
    }

    /** Whether a line begins with a command that the table has. */
    static boolean isCommand(String line) {
        Command command = Command.of(line, MappingBuilder.NOWHERE);
        return !command.noun().isEmpty()
                && !command.name().contains(":")
                && (NAMES.contains(completed(command.name(), NAMES))
                        || AttributeTable.find(AttributeTable.COMMAND, command.name())
                                .isPresent());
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

    /** The first setting that no iteration of SHOP's would have seen. */
    Optional<Command> tooLate() {
        return sinceLastStart.stream().filter(command -> hasStarted()).findFirst();
    }

    /** Carries out one line, and gives the name of the file that it reads, if it does. */
    Optional<String> run(String line, SourcePosition origin) {
        Command command = Command.of(line, origin);
        if (command.verb().isEmpty()) {
            return Optional.empty();
        }
        if (ended) {
            omissions.harmless("the commands after quit");
            return Optional.empty();
        }
        String name = command.noun().isEmpty() ? command.name() : completed(command.name(), NAMES);
        switch (name) {
            case "read_model", "add_model", "read_yaml", "add_yaml" -> {
                return Optional.of(command.file());
            }
            case "start_sim" -> start(command);
            case "set_code" -> code(command);
            case "quit", "exit" -> ended = true;
            default -> other(name, command);
        }
        return Optional.empty();
    }

    private void other(String name, Command command) {
        List<Setter> setters = SETTERS.stream()
                .filter(setter -> setter.form().name().equals(name))
                .toList();
        if (setters.isEmpty()
                && AttributeTable.find(AttributeTable.COMMAND, name)
                        .filter(row -> row.use() == Attribute.Use.IGNORED)
                        .isPresent()) {
            omissions.harmless(name.replaceFirst("_", " "));
            return;
        }
        List<Setter> chosen = chosen(setters, command);
        chosen.forEach(setter -> settings.set(setter.setting().name(), value(setter, command), command.origin()));
        if (chosen.isEmpty()) {
            unsupported(command);
        } else if (chosen.get(0).setting().use() == Attribute.Use.READ) {
            sinceLastStart.add(command);
        }
    }

    private void unsupported(Command command) {
        omissions.unsupported(command.name(), "The command '" + command + "'", command.origin());
    }

    /** Where a command has several forms, its options choose among them. */
    private static List<Setter> chosen(List<Setter> setters, Command command) {
        List<String> words = setters.stream()
                .flatMap(setter -> setter.form().options().stream())
                .filter(option -> !option.contains("="))
                .distinct()
                .toList();
        Set<String> given = command.options().stream()
                .filter(option -> !Set.of("on", "off").contains(option))
                .map(option -> completed(option, words))
                .collect(Collectors.toSet());
        boolean all = command.verb().equals("penalty") && given.equals(Set.of("all"));
        return setters.stream()
                .filter(setter -> all
                        ? !setter.setting().name().equals("overflow_cost_time_factor")
                        : words.isEmpty()
                                || given.equals(Set.copyOf(setter.form().options())))
                .toList();
    }

    private static Object value(Setter setter, Command command) {
        if (setter.setting().shape() == Attribute.Shape.TEXT) {
            List<String> given = Stream.concat(command.options().stream(), command.values().stream())
                    .toList();
            return given.isEmpty() ? "nothing" : String.join(" ", given);
        }
        if (setter.setting().shape() != Attribute.Shape.SWITCH) {
            return command.number();
        }
        List<String> own = setter.form().options().stream()
                .filter(option -> option.contains("="))
                .toList();
        List<String> choices = own.isEmpty() ? List.of("on=1", "off=0", "not_set=-1") : own;
        boolean byNumber = command.options().isEmpty() && !command.values().isEmpty();
        String numbered = byNumber ? (command.number() > 0 ? "on=" : "off=") : "=";
        List<String> picked = choices.stream()
                .filter(choice -> choice.startsWith(numbered) || command.has(choice.substring(0, choice.indexOf('='))))
                .toList();
        if (picked.size() != 1) {
            throw command.origin()
                    .refuse(
                            "'" + command + "' does not say which it is to be.",
                            "Add one of /" + String.join(", /", choices).replaceAll("=-?\\d", "") + ".");
        }
        return Double.valueOf(picked.get(0).substring(picked.get(0).indexOf('=') + 1));
    }

    /** The options /head and /junction steer SHOP's own linearisation, and leave the mode as it is. */
    private void code(Command command) {
        if (command.has("full") || command.has("incremental")) {
            incremental = !command.has("full");
        } else if (command.has("head") || command.has("junction")) {
            omissions.harmless("set code /" + (command.has("head") ? "head" : "junction"));
        } else {
            unsupported(command);
        }
    }

    private void start(Command command) {
        if (command.has("nosolve")) {
            omissions.harmless("start sim /nosolve");
            return;
        }
        double count = command.values().isEmpty() ? 1 : command.number();
        if (count < 0 || count != Math.rint(count)) {
            throw command.origin()
                    .refuse("'start sim' asks for " + Numbers.brief(count) + " iterations.", "Give a whole number.");
        }
        full = (int) Math.min(MOST_ITERATIONS, full + (incremental ? 0 : count));
        closeIn = (int) Math.min(MOST_ITERATIONS, closeIn + (incremental ? count : 0));
        sinceLastStart.clear();
    }

    /** SHOP takes any start of a name that fits only one. */
    private static String completed(String given, List<String> names) {
        List<String> fitting =
                names.stream().filter(name -> name.startsWith(given)).toList();
        return fitting.size() == 1 ? fitting.get(0) : given;
    }
}
