package io.headrace.api.result;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;

/** All that a step hands back: products for later steps, and figures, tables, charts and notes for people. */
public final class StepResult {
    private final Status status;
    private final List<Product> products;
    private final List<Figure> figures;
    private final List<Table> tables;
    private final List<Document> documents;
    private final List<ExportFile> exports;
    private final List<Chart> charts;
    private final List<String> notes;
    private final List<Fault> warnings;

    private StepResult(Builder builder) {
        status = builder.status;
        products = List.copyOf(builder.products);
        figures = List.copyOf(builder.figures);
        tables = List.copyOf(builder.tables);
        documents = List.copyOf(builder.documents);
        exports = List.copyOf(builder.exports);
        charts = List.copyOf(builder.charts);
        notes = List.copyOf(builder.notes);
        warnings = List.copyOf(builder.warnings);
    }

    /** Begins a result. Give a status that is not complete if more time might have made it better. */
    public static Builder builder(Status status) {
        return new Builder(status);
    }

    /** A builder that holds all of this result, so that more can be added. */
    public Builder toBuilder() {
        Builder copy = builder(status);
        copy.products.addAll(products);
        copy.figures.addAll(figures);
        copy.tables.addAll(tables);
        copy.documents.addAll(documents);
        copy.exports.addAll(exports);
        copy.charts.addAll(charts);
        copy.notes.addAll(notes);
        copy.warnings.addAll(warnings);
        return copy;
    }

    public Status status() {
        return status;
    }

    /** Every product, in the order in which they were added. */
    public List<Product> products() {
        return products;
    }

    /** The first product of a kind, if there is one. */
    public <P extends Product> Optional<P> product(Class<P> kind) {
        return products.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    /** The figures as people are shown them: the headlines, and then the others. */
    public List<Figure> headlinesFirst() {
        return figures.stream()
                .sorted(Comparator.comparing(figure -> !figure.headline()))
                .toList();
    }

    /** The summary's numbers. A step that optimises has its objective first. */
    public List<Figure> figures() {
        return figures;
    }

    /**
     * The value of one figure.
     *
     * @throws NoSuchElementException if there is none with that key
     */
    public double figure(String key) {
        return figures.stream()
                .filter(figure -> figure.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("There is no figure '" + key + "'"))
                .value();
    }

    /** Each becomes a CSV file in the step's folder. */
    public List<Table> tables() {
        return tables;
    }

    /** Each becomes a JSON file that a later study can load. */
    public List<Document> documents() {
        return documents;
    }

    /** Each becomes a file for another party. */
    public List<ExportFile> exports() {
        return exports;
    }

    /** In the order of the report. */
    public List<Chart> charts() {
        return charts;
    }

    /** Sentences on what the user should know, such as an approximation made. */
    public List<String> notes() {
        return notes;
    }

    /** What makes the result unfit to use as it is. A status that is not complete warns by itself. */
    public List<Fault> warnings() {
        return warnings;
    }

    /** Not thread-safe. */
    public static final class Builder {
        /** How providers that were built before there were warnings mark one. */
        private static final String WARNING = "Warning: ";

        private final Status status;
        private final List<Product> products = new ArrayList<>();
        private final List<Figure> figures = new ArrayList<>();
        private final List<Table> tables = new ArrayList<>();
        private final List<Document> documents = new ArrayList<>();
        private final List<ExportFile> exports = new ArrayList<>();
        private final List<Chart> charts = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private final Set<Fault> warnings = new LinkedHashSet<>();

        private Builder(Status status) {
            this.status = status;
        }

        /** Hands something on to later steps. They find it only if the provider's {@code makes()} names its kind. */
        public Builder product(Product product) {
            products.add(product);
            return this;
        }

        /** Adds a number to the summary. The value must be finite, and the key new. */
        public Builder figure(String key, String label, double value, String unit) {
            return add(new Figure(key, label, value, unit));
        }

        /** The same for a number that people are shown first. A step without any has its first figure for that. */
        public Builder headline(String key, String label, double value, String unit) {
            return add(new Figure(key, label, value, unit, true));
        }

        private Builder add(Figure added) {
            if (figures.stream().anyMatch(figure -> figure.key().equals(added.key()))) {
                throw new IllegalArgumentException("There are two figures with the key '" + added.key() + "'");
            }
            figures.add(added);
            return this;
        }

        /** Adds a CSV file, whose name must be new in this result. */
        public Builder table(Table table) {
            if (tables.stream().anyMatch(other -> other.name().equals(table.name()))) {
                throw new IllegalArgumentException("There are two tables named '" + table.name() + "'");
            }
            tables.add(table);
            return this;
        }

        /** Adds a JSON file, whose name must be new in this result. */
        public Builder document(Document document) {
            if (hasFile(document.name() + ".json")) {
                throw new IllegalArgumentException("There are two documents named '" + document.name() + "'");
            }
            documents.add(document);
            return this;
        }

        /** Adds a file in another party's format, whose name must be new in this result. */
        public Builder export(ExportFile file) {
            if (hasFile(file.name())) {
                throw new IllegalArgumentException("There are two files named '" + file.name() + "'");
            }
            exports.add(file);
            return this;
        }

        private boolean hasFile(String name) {
            return exports.stream().anyMatch(file -> file.name().equals(name))
                    || documents.stream().anyMatch(document -> name.equals(document.name() + ".json"));
        }

        /** Adds a chart to the step's section of the report. */
        public Builder chart(Chart chart) {
            charts.add(chart);
            return this;
        }

        /** A note that begins with "Warning: " is a {@link #warning} too. */
        public Builder note(String note) {
            notes.add(note);
            return note.startsWith(WARNING) ? warning(note.substring(WARNING.length()), "") : this;
        }

        /** Takes a sentence that names what is doubtful, and one that says what to do. */
        public Builder warning(String problem, String remedy) {
            return warning(new Fault(Location.NOWHERE, problem, remedy));
        }

        /** Adds a warning that points at a place in the input. One that is there already is not repeated. */
        public Builder warning(Fault warning) {
            warnings.add(warning);
            return this;
        }

        public StepResult build() {
            return new StepResult(this);
        }
    }
}
