package io.headrace.hydraulics.replay;

import io.headrace.hydraulics.network.PlanningProblem;

/** The parts of the objective. */
public enum Account {
    SALES("sales", "Sales", 1),
    PURCHASES("purchases", "Purchases", -1),
    PUMPING("pumping_cost", "Pumping cost", -1),
    THERMAL("thermal_cost", "Thermal cost", -1),
    LINES("line_cost", "Line cost", -1),
    STARTS("start_cost", "Start cost", -1),
    SPILL("spill_cost", "Spill cost", -1),
    STOPS("stop_cost", "Stop cost", -1),
    FEES("fees", "Fees", -1),
    PENALTIES("penalties", "Penalties", -1),
    IMBALANCE("imbalance_cost", "Imbalance fees", -1),
    RESERVE_SALES("reserve_sales", "Reserve sales", 1),
    GRID_LOSSES("marginal_loss_cost", "Marginal losses", -1),
    RESERVE_COSTS("reserve_cost", "Cost of holding reserves", -1),
    CONTRACT_SALES("contract_sales", "Sales on contracts", 1),
    CONTRACT_PURCHASES("contract_purchases", "Purchases on contracts", -1),
    GATE_MOVES("gate_adjustment_cost", "Cost of moving gates", -1),
    END_VALUE("end_value", "End value", 1);

    private final String key;
    private final String label;
    private final int sign;

    Account(String key, String label, int sign) {
        this.key = key;
        this.label = label;
        this.sign = sign;
    }

    /** As in the summary. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** 1 for what is earned, and -1 for a cost. */
    public int sign() {
        return sign;
    }

    /** What an amount at a node adds to the total of each path through it. */
    public double weightAt(PlanningProblem network, int node) {
        return sign * network.time().discountAt(network.stepOf(node) + (this == END_VALUE ? 1 : 0));
    }
}
