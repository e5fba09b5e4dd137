package io.headrace.series.sheet;

import io.headrace.io.document.EncodedText;
import io.headrace.io.document.FileLimit;
import io.headrace.io.document.SourcePosition;
import io.headrace.io.text.Numerals;
import io.headrace.io.text.TypedNames;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads ENTSO-E's market documents (IEC 62325) as a row for each interval, with labels that tell series apart. */
final class MarketDocument {
    private static final List<String> LABELS = List.of(
            "area",
            "out_area",
            "contract",
            "business",
            "type",
            "sequence",
            "auction",
            "direction",
            "category",
            "product",
            "resolution",
            "unit");
    private static final Map<String, String> ELEMENTS = Map.ofEntries(
            Map.entry("in_Domain.mRID", "area"),
            Map.entry("inBiddingZone_Domain.mRID", "area"),
            Map.entry("out_Domain.mRID", "out_area"),
            Map.entry("outBiddingZone_Domain.mRID", "out_area"),
            Map.entry("contract_MarketAgreement.type", "contract"),
            Map.entry("businessType", "business"),
            Map.entry("area_Domain.mRID", "area"),
            Map.entry("controlArea_Domain.mRID", "area"),
            Map.entry("acquiring_Domain.mRID", "area"),
            Map.entry("connecting_Domain.mRID", "out_area"),
            Map.entry("type_MarketAgreement.type", "contract"),
            Map.entry("mktPSRType.psrType", "type"),
            Map.entry("auction.type", "auction"),
            Map.entry("flowDirection.direction", "direction"),
            Map.entry("standard_MarketProduct.marketProductType", "product"),
            Map.entry("psrType", "type"),
            Map.entry("classificationSequence_AttributeInstanceComponent.position", "sequence"),
            Map.entry("curveType", "curve"),
            Map.entry("currency_Unit.name", "currency"),
            Map.entry("price_Measure_Unit.name", "per"),
            Map.entry("price_Measurement_Unit.name", "per"),
            Map.entry("quantity_Measure_Unit.name", "quantity"),
            Map.entry("quantity_Measurement_Unit.name", "quantity"));

    /** The curve type whose blocks all have their own point, so that one left out is missing and no repeat. */
    private static final String FIXED_BLOCKS = "A01";

    private final XmlWalker xml;
    private final List<Block> blocks = new ArrayList<>();
    /** What the document says of all its series. */
    private final Map<String, String> common = new HashMap<>();

    private long rows;
    private boolean quantified;
    private boolean priced;

    private record DocumentPoint(int position, String price, String quantity, String category, int line) {}

    /** The points of one Period element that are of one category. */
    private record Block(Map<String, String> series, String resolution, Steps steps, List<DocumentPoint> points) {}

    /** A period's intervals, by the clock or by the calendar. */
    private record Steps(ZonedDateTime start, Duration time, Period days, int count) {
        String edge(int index) {
            return start.plus(days.multipliedBy(index))
                    .plus(time.multipliedBy(index))
                    .toInstant()
                    .toString();
        }
    }

    private MarketDocument(Path file, EncodedText text) {
        xml = new XmlWalker(file, text.reader());
    }

    static CellGrid read(Path file, EncodedText text) {
        MarketDocument document = new MarketDocument(file, text);
        document.walk();
        document.checkSize(new SourcePosition(file, 0));
        CellGrid sheet = new CellGrid(file, "");
        Stream.concat(Stream.of("start", "end", document.priced ? "price" : "quantity"), LABELS.stream())
                .forEach(heading -> sheet.add(heading, false));
        if (document.priced && document.quantified) {
            sheet.add("quantity (MW)", false);
        }
        sheet.endRow(1);
        sheet.labelsFrom(3);
        document.blocks.forEach(block -> document.add(block, sheet));
        return sheet;
    }

    /** One point can stand for any number of rows. */
    private void checkSize(SourcePosition origin) {
        long characters = 0;
        for (Block block : blocks) {
            int labels = String.join("", block.series().values()).length();
            characters += (2L * block.steps().edge(0).length()
                            + labels
                            + block.resolution().length())
                    * block.steps().count();
        }
        FileLimit.CHARACTERS.check(characters, origin);
    }

    private void walk() {
        String reason = "";
        boolean market = false;
        while (xml.nextInside(0)) {
            if (xml.name().equals("TimeSeries")) {
                series();
            } else if (xml.name().equals("Reason")) {
                reason = " It says: " + TypedNames.folded(xml.text());
            } else if (ELEMENTS.containsKey(xml.name())) {
                common.put(ELEMENTS.get(xml.name()), xml.text().strip());
            } else {
                market |= xml.name().endsWith("MarketDocument");
            }
        }
        if (blocks.isEmpty()) {
            throw new SourcePosition(xml.origin().file(), 0)
                    .refuse(
                            (market
                                            ? "The reply is empty: it holds no TimeSeries with values."
                                            : "The XML holds no TimeSeries as ENTSO-E writes them.")
                                    + reason,
                            market
                                    ? "Download it again, for a time and an area that have data."
                                    : "Download it again, or save the table as CSV or .xlsx.");
        }
    }

    private void series() {
        Map<String, String> series = new HashMap<>(common);
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            String label = ELEMENTS.get(xml.name());
            if (label != null) {
                series.put(label, xml.text().strip());
            } else if (xml.name().equals("Period")) {
                period(series);
            }
        }
    }

    private void period(Map<String, String> series) {
        SourcePosition origin = xml.origin();
        Map<String, String> fields = new HashMap<>();
        List<DocumentPoint> points = new ArrayList<>();
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            if (xml.name().equals("Point")) {
                points.add(point());
            } else if (!xml.name().equals("timeInterval")) {
                fields.put(xml.name(), xml.text().strip());
            }
        }
        Steps steps = steps(fields, origin);
        points.sort(Comparator.comparingInt(DocumentPoint::position));
        for (DocumentPoint point : points) {
            if (point.position() < 1 || point.position() > steps.count()) {
                throw new SourcePosition(origin.file(), point.line())
                        .refuse(
                                "The point has no position from 1 to " + steps.count() + ", as its period needs.",
                                "Download the file again.");
            }
        }
        points.stream()
                .collect(Collectors.groupingBy(DocumentPoint::category, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(own -> blocks.add(new Block(series, fields.getOrDefault("resolution", ""), steps, own)));
    }

    private DocumentPoint point() {
        int line = xml.origin().line();
        String position = "";
        String price = "";
        String quantity = "";
        String category = "";
        for (int depth = xml.depth(); xml.nextInside(depth); ) {
            switch (xml.name()) {
                case "position" -> position = xml.text().strip();
                case "price.amount", "imbalance_Price.amount", "procurement_Price.amount", "activation_Price.amount" ->
                    price = xml.text().strip();
                case "imbalance_Price.category" -> category = xml.text().strip();
                case "quantity" -> quantity = xml.text().strip();
                default -> xml.text();
            }
        }
        priced |= !price.isEmpty();
        quantified |= !quantity.isEmpty();
        boolean counted = Numerals.isDigits(position) && position.length() < 10;
        return new DocumentPoint(counted ? Integer.parseInt(position) : 0, price, quantity, category, line);
    }

    private Steps steps(Map<String, String> fields, SourcePosition origin) {
        String resolution = fields.getOrDefault("resolution", "");
        try {
            OffsetDateTime start = OffsetDateTime.parse(fields.getOrDefault("start", ""));
            OffsetDateTime end = OffsetDateTime.parse(fields.getOrDefault("end", ""));
            boolean byClock = resolution.startsWith("PT");
            Duration time = byClock ? Duration.parse(resolution) : Duration.ZERO;
            Period days = byClock ? Period.ZERO : Period.parse(resolution);
            double millis = (double) time.toMillis()
                    + ((double) days.get(ChronoUnit.DAYS) + 30.44 * (double) days.toTotalMonths()) * 864e5;
            long count = Math.round((double) Duration.between(start, end).toMillis() / millis);
            if (millis > 0 && count > 0) {
                rows += Math.min(count, Integer.MAX_VALUE);
                FileLimit.ROWS.check(rows, origin);
                Steps steps = new Steps(atMidnight(start), time, days, (int) count);
                if (steps.edge(steps.count()).equals(end.toInstant().toString())) {
                    return steps;
                }
            }
        } catch (DateTimeException | ArithmeticException e) {
            throw origin.refuse("The period lacks a valid start, end or resolution.", "Download the file again.");
        }
        throw origin.refuse(
                "The period is no whole number of steps of " + TypedNames.quoted(resolution) + ".",
                "Download the file again.");
    }

    /** Times are given in UTC, but days and months are those of the zone in which the period starts at midnight. */
    private static ZonedDateTime atMidnight(OffsetDateTime start) {
        return Stream.of(ZoneOffset.UTC, ZoneId.of("CET"), ZoneId.of("EET"))
                .map(start::atZoneSameInstant)
                .filter(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT))
                .findFirst()
                .orElse(start.toZonedDateTime());
    }

    private void add(Block block, CellGrid sheet) {
        Map<String, String> labels = new HashMap<>(block.series());
        labels.put("resolution", block.resolution());
        labels.put("category", block.points().get(0).category());
        labels.put(
                "unit",
                priced
                        ? labels.getOrDefault("currency", "currency") + "/"
                                + labels.getOrDefault("per", "MWh").replace("MAW", "MW")
                        : labels.getOrDefault("quantity", "").replace("MAW", "MW"));
        List<DocumentPoint> points = block.points();
        for (int i = 0; i < points.size(); i++) {
            DocumentPoint point = points.get(i);
            int next = i + 1 < points.size()
                    ? points.get(i + 1).position()
                    : block.steps().count() + 1;
            for (int position = point.position(); position < Math.max(next, point.position() + 1); position++) {
                boolean missing = position > point.position() && Objects.equals(labels.get("curve"), FIXED_BLOCKS);
                sheet.add(block.steps().edge(position - 1), false);
                sheet.add(block.steps().edge(position), false);
                sheet.add(missing ? "" : priced ? point.price() : point.quantity(), true);
                LABELS.forEach(label -> sheet.add(labels.getOrDefault(label, ""), false));
                if (priced && quantified) {
                    sheet.add(missing ? "" : point.quantity(), true);
                }
                sheet.endRow(point.line());
            }
        }
    }
}
