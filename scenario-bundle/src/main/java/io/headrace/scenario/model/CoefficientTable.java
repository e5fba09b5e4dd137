package io.headrace.scenario.model;

import io.headrace.api.model.Series;
import io.headrace.api.result.Column;
import io.headrace.api.result.Table;
import io.headrace.api.scenario.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects a model's coefficients for the table {@code coefficients.csv}. Not thread-safe. */
public final class CoefficientTable {
    private final List<String> variables = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final DoubleStream.Builder values = DoubleStream.builder();

    public CoefficientTable add(Object variable, String name, double value) {
        variables.add(variable.toString());
        names.add(name);
        values.add(value);
        return this;
    }

    /** Numbers the values from 1. */
    public CoefficientTable addLags(Object variable, String name, Series lags) {
        IntStream.range(0, lags.size()).forEach(lag -> add(variable, name + " " + (lag + 1), lags.at(lag)));
        return this;
    }

    public CoefficientTable addCorrelations(List<Variable> of, CorrelatedNoise noise) {
        for (int i = 0; i < of.size(); i++) {
            for (int j = i + 1; j < of.size(); j++) {
                add(
                        of.get(i),
                        "noise correlation with " + of.get(j),
                        noise.correlations().get(i).at(j));
            }
        }
        return this;
    }

    public Table toTable() {
        return new Table(
                "coefficients",
                "Coefficients",
                List.of(
                        new Column.Textual("variable", variables),
                        new Column.Textual("coefficient", names),
                        new Column.Numeric("value", Series.of(values.build().toArray()))));
    }
}
