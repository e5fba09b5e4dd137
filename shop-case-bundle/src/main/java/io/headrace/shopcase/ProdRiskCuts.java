package io.headrace.shopcase;

import io.headrace.io.document.FaultCollector;
import io.headrace.io.document.SourcePosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Gathers ProdRisk's text files of cuts and of names, and makes cut groups of them once all files are read. */
final class ProdRiskCuts {
    static final Set<String> HEADINGS =
            Set.of("NAMELIST", "NAMELIST_ICC", "CUTORDER", "SHOP_WATER_VALUES", "SHOP_EXT_WATER_VALUES");

    /** The files have thousands of money, hundredths per m3, and hundredths per kWh. */
    private static final double VALUE = 1e3;

    private static final double SLOPE = 1e4;
    private static final double PRICE = 10;

    private final Map<String, Integer> modules = new LinkedHashMap<>();
    private final List<ModuleOrder> order = new ArrayList<>();
    private final List<CutSet> sets = new ArrayList<>();

    /** A module's place among the columns of the cuts, and that of its inflow series. Places count from 1. */
    private record ModuleOrder(int place, int module, int inflowSeries) {}

    /** In the units of the file. The fillings are percent of each reservoir. */
    private record Cut(double price, double value, double[] slopes, double[] fillings, double[] inflowSlopes) {}

    /** Price-dependent cuts list no modules, and take those of CUTORDER. */
    private record CutSet(List<Cut> cuts, List<Integer> modules, SourcePosition origin) {}

    void read(AsciiBlock block) {
        List<AsciiBlock.AsciiLine> lines = block.lines().stream()
                .takeWhile(line -> !line.words().equals(List.of("-1")))
                .toList();
        switch (block.head().upper(0)) {
            case "NAMELIST" -> lines.forEach(line -> modules.put(line.word(0), (int) line.number(1)));
            case "NAMELIST_ICC" -> numberedNames(lines);
            case "CUTORDER" -> {
                order.clear();
                lines.forEach(line ->
                        order.add(new ModuleOrder((int) line.number(0), (int) line.number(1), (int) line.number(2))));
            }
            case "SHOP_WATER_VALUES" -> standard(new AsciiNumbers(block));
            default -> priceDependent(new AsciiNumbers(block), block.head().origin());
        }
    }

    /** A line that begins with 2 has a module, and one with 3 a name in the last module. Any other is a comment. */
    private void numberedNames(List<AsciiBlock.AsciiLine> lines) {
        int module = -1;
        for (AsciiBlock.AsciiLine written : lines) {
            AsciiBlock.AsciiLine line =
                    new AsciiBlock.AsciiLine(List.of(written.toString().split("[, ]+", -1)), written.origin());
            if (line.word(0).equals("2")) {
                module = (int) line.number(1);
            } else if (line.word(0).equals("3") && module < 0) {
                throw line.origin()
                        .refuse("The name in '" + written + "' follows no module.", "Put '2, <number>' before it.");
            } else if (line.word(0).equals("3")) {
                modules.put(line.word(1).replaceAll("^['\"]|['\"]$", ""), module);
            }
        }
    }

    private void standard(AsciiNumbers numbers) {
        do {
            SourcePosition origin = numbers.origin();
            int count = numbers.count("the number of cuts", 1);
            int size = numbers.count("the number of reservoirs", 1);
            List<Cut> cuts = new ArrayList<>();
            while (cuts.size() < count) {
                numbers.whole("the number of a cut", 0);
                cuts.add(new Cut(0, numbers.next(), numbers.next(size), numbers.next(size), new double[0]));
            }
            numbers.next(size);
            List<Integer> listed = new ArrayList<>();
            while (listed.size() < size) {
                listed.add(numbers.whole("the number of a module", 0));
            }
            sets.add(new CutSet(cuts, listed, origin));
        } while (!numbers.hasEnded());
    }

    private void priceDependent(AsciiNumbers numbers, SourcePosition origin) {
        List<Cut> cuts = new ArrayList<>();
        do {
            SourcePosition line = numbers.origin();
            double price = numbers.next();
            double value = numbers.next();
            double[] slopes = new double[numbers.count("the number of modules", 1)];
            double[] fillings = new double[slopes.length];
            for (int module = 0; module < slopes.length; module++) {
                slopes[module] = numbers.next();
                fillings[module] = numbers.next();
            }
            Cut cut = new Cut(
                    price, value, slopes, fillings, numbers.next(numbers.count("the number of inflow series", 0)));
            cuts.add(cut);
            if (slopes.length != cuts.get(0).slopes.length
                    || cut.inflowSlopes.length != cuts.get(0).inflowSlopes.length) {
                throw line.refuse(
                        "This cut has other numbers of modules or inflow series than the first.", "Correct it.");
            }
        } while (!numbers.hasEnded());
        sets.add(new CutSet(cuts, List.of(), origin));
    }

    void addTo(ShopCase shop, FaultCollector faults) {
        if (sets.isEmpty()) {
            if (!modules.isEmpty()) {
                faults.warn(shop.settings()
                        .origin()
                        .fault("The case has a NAMELIST and no cuts for it.", "Give the file of cuts too."));
            }
            return;
        }
        Map<String, CaseObject> reservoirs = new HashMap<>();
        shop.all("reservoir").forEach(item -> reservoirs.put(item.name(), item));
        Set<Integer> absent = new TreeSet<>();
        Set<String> uncut = new TreeSet<>(reservoirs.keySet());
        for (int index = 0; index < sets.size(); index++) {
            CutSet set = sets.get(index);
            List<Integer> columns = set.modules.isEmpty() ? ordered(set) : set.modules;
            List<CaseObject> members = modules.keySet().stream()
                    .filter(name -> reservoirs.containsKey(name) && columns.contains(modules.get(name)))
                    .map(reservoirs::get)
                    .toList();
            members.forEach(member -> uncut.remove(member.name()));
            if (!members.isEmpty()) {
                group(shop, shop.object("cut_group", "ProdRisk " + (index + 1), set.origin), set, columns, members);
                columns.stream()
                        .filter(module -> members.stream().noneMatch(item -> module.equals(modules.get(item.name()))))
                        .forEach(absent::add);
            }
        }
        SourcePosition origin = sets.get(0).origin;
        if (shop.all("cut_group").stream().noneMatch(group -> group.name().startsWith("ProdRisk "))) {
            throw origin.refuse(
                    "None of the cuts' modules is a reservoir of the case.",
                    "Give a NAMELIST or NAMELIST_ICC that has the reservoirs' names and these modules' numbers.");
        }
        if (!uncut.isEmpty()) {
            faults.warn(origin.fault(
                    "The cuts do not value the water in " + String.join(", ", uncut) + ".",
                    "If they should, give each its module in the NAMELIST, under the name that the case has."));
        }
        if (!absent.isEmpty()) {
            faults.warn(origin.fault(
                    "No reservoir of the case is in the modules "
                            + absent.stream().map(String::valueOf).collect(Collectors.joining(", "))
                            + ", so they stay at each cut's own filling.",
                    "If they belong to the case, correct their names in the NAMELIST."));
        }
    }

    private List<Integer> ordered(CutSet set) {
        List<ModuleOrder> placed = order.stream()
                .filter(module -> module.place > 0)
                .sorted(Comparator.comparingInt(ModuleOrder::place))
                .toList();
        int size = set.cuts.get(0).slopes.length;
        if (placed.size() != size || placed.stream().anyMatch(module -> module.place != placed.indexOf(module) + 1)) {
            throw set.origin.refuse(
                    "The cuts have %s modules, and CUTORDER does not give each of them one place.".formatted(size),
                    "Give the CUTORDER file that belongs to these cuts.");
        }
        return placed.stream().map(ModuleOrder::module).toList();
    }

    /** Reservoirs that share a module each get its slope, and its filling of their own size. */
    private void group(ShopCase shop, CaseObject group, CutSet set, List<Integer> columns, List<CaseObject> members) {
        group.set("rhs", tables(set, cut -> 0, cut -> VALUE * cut.value), set.origin);
        for (CaseObject reservoir : members) {
            int column = columns.indexOf(modules.get(reservoir.name()));
            double full = reservoir.value("max_vol");
            reservoir.set(
                    "water_value_input",
                    tables(set, cut -> full * cut.fillings[column] / 100, cut -> SLOPE * cut.slopes[column]),
                    set.origin);
            shop.connect(group, reservoir, set.origin);
        }
        for (ModuleOrder module : order) {
            int column = module.inflowSeries - 1;
            List<CaseObject> fed = shop.all("reservoir").stream()
                    .filter(item -> modules.getOrDefault(item.name(), -1) == module.module)
                    .toList();
            if (column >= 0 && column < set.cuts.get(0).inflowSlopes.length && !fed.isEmpty()) {
                CaseObject series = shop.object("inflow_series", group.name() + " inflow " + (column + 1), set.origin);
                series.set("cut_coeffs", tables(set, cut -> 0, cut -> SLOPE * cut.inflowSlopes[column]), set.origin);
                shop.connect(group, series, set.origin);
                fed.forEach(reservoir -> shop.connect(series, reservoir, set.origin));
            }
        }
    }

    /** One for each price, with a point for each of its cuts. */
    private static List<MappingBuilder> tables(CutSet set, ToDoubleFunction<Cut> x, ToDoubleFunction<Cut> y) {
        return set.cuts.stream()
                .collect(Collectors.groupingBy(Cut::price, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(level -> new MappingBuilder(set.origin)
                        .put("ref", PRICE * level.getKey())
                        .put("x", level.getValue().stream().mapToDouble(x).toArray())
                        .put("y", level.getValue().stream().mapToDouble(y).toArray()))
                .toList();
    }
}
