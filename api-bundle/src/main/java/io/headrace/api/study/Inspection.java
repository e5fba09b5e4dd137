package io.headrace.api.study;

import io.headrace.api.fault.Fault;
import java.util.List;

/**
 * How a series file was understood.
 *
 * @param sections the file, and then each of its tables and series
 */
public record Inspection(List<Section> sections, List<Fault> warnings) {
    public Inspection {
        sections = List.copyOf(sections);
        warnings = List.copyOf(warnings);
    }

    /** What is known of one part of the file. */
    public record Section(String title, List<Fact> facts) {
        public Section {
            facts = List.copyOf(facts);
        }
    }

    /** One finding, such as "encoding" and "UTF-8". Its text may come from the file. */
    public record Fact(String label, String text) {}
}
