package io.headrace.api.model;

import java.io.Serializable;
import java.util.List;

/**
 * Power that an area may sell or buy beside its market. The best steps are used first, and in no step of time may a sale
 * pay more than a purchase costs.
 */
public record Contract(String name, String area, List<PriceStep> sales, List<PriceStep> purchases)
        implements Serializable {
    public Contract {
        sales = List.copyOf(sales);
        purchases = List.copyOf(purchases);
    }

    /** The steps in which it sells, or else buys. */
    public List<PriceStep> steps(boolean selling) {
        return selling ? sales : purchases;
    }

    /** The most MW that it can sell, or else buy, in a step. */
    public double mostAt(boolean selling, int step) {
        return steps(selling).stream()
                .mapToDouble(each -> each.power().at(step))
                .sum();
    }

    /** Begins a contract with nothing to trade. */
    public static Builder builder(String name, String area) {
        return new Builder(name, area);
    }

    /** A builder that holds all of it, for a copy with some parts changed. */
    public Builder toBuilder() {
        return builder(name, area).sales(sales).purchases(purchases);
    }

    /** Each method sets the part of its name. What is not set has the study format's default. Not thread-safe. */
    public static final class Builder {
        private String name;
        private String area;
        private List<PriceStep> sales = List.of();
        private List<PriceStep> purchases = List.of();

        private Builder(String name, String area) {
            this.name = name;
            this.area = area;
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder area(String area) {
            this.area = area;
            return this;
        }

        public Builder sales(List<PriceStep> sales) {
            this.sales = sales;
            return this;
        }

        public Builder purchases(List<PriceStep> purchases) {
            this.purchases = purchases;
            return this;
        }

        public Contract build() {
            return new Contract(name, area, sales, purchases);
        }
    }
}
