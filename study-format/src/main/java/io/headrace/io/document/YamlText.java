package io.headrace.io.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes a document as YAML. Text is quoted wherever any version of YAML could take it for something else. */
public final class YamlText {
    private static final Pattern WORD =
            Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n|nan|inf)$)\\p{L}[\\p{L}\\p{N}_.-]*");
    private static final Pattern STAMP = Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d");

    private final List<Event> events = new ArrayList<>();

    private YamlText() {}

    public static String of(DocumentNode.Mapping document) {
        YamlText text = new YamlText();
        text.events.addAll(List.of(new StreamStartEvent(), new DocumentStartEvent(false, Optional.empty(), Map.of())));
        text.write(document);
        text.events.addAll(List.of(new DocumentEndEvent(false), new StreamEndEvent()));
        return new Present(DumpSettings.builder()
                        .setWidth(120)
                        .setIndicatorIndent(2)
                        .setIndentWithIndicator(true)
                        .build())
                .emitToString(text.events.iterator());
    }

    private void write(DocumentNode node) {
        if (node instanceof DocumentNode.Scalar scalar) {
            scalar(
                    scalar.text(),
                    !scalar.quoted() || WORD.matcher(scalar.text()).matches());
        } else if (node instanceof DocumentNode.Sequence list) {
            boolean flat = list.items().stream().noneMatch(DocumentNode.Mapping.class::isInstance);
            events.add(new SequenceStartEvent(
                    Optional.empty(), Optional.empty(), true, flat ? FlowStyle.FLOW : FlowStyle.BLOCK));
            list.items().forEach(this::write);
            events.add(new SequenceEndEvent());
        } else if (node instanceof DocumentNode.Mapping map) {
            events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
            map.entries().forEach((key, entry) -> {
                // In SHOP's layout, a time is quoted only before the text that holds several scenarios.
                boolean several = entry.value() instanceof DocumentNode.Scalar value && value.quoted();
                scalar(key, WORD.matcher(key).matches() || (STAMP.matcher(key).matches() && !several));
                write(entry.value());
            });
            events.add(new MappingEndEvent());
        }
    }

    private void scalar(String text, boolean plain) {
        events.add(new ScalarEvent(
                Optional.empty(),
                Optional.empty(),
                new ImplicitTuple(true, true),
                text,
                plain ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED));
    }
}
