package io.headrace.shopcase;

import io.headrace.io.document.DocumentNode;
import io.headrace.io.text.Literals;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges the objects and attributes that the translation has not read. What is not known to be harmless is not. */
final class UnreadAttributes {
    static final Set<String> TYPES = Set.of(
            "reservoir",
            "plant",
            "generator",
            "pump",
            "gate",
            "river",
            "tunnel",
            "junction",
            "junction_gate",
            "creek_intake",
            "market",
            "cut_group",
            "reserve_group",
            "production_group",
            "discharge_group",
            "scenario",
            ShopCase.SETTINGS);

    private static final Set<String> RESULT_TYPES = Set.of("objective", "lp_model", "system", "unit_combination");

    /** What SHOP writes, in a case that was saved with its results. */
    private static final Pattern RESULT = anyOf("""
        (sim|solver|best_profit|original|convex|final)_.* .*_(result|delivery|delivery_physical|unbalance|violation|slack|out)
        (.*_)?penalty(_up|_down|_nok)? storage head production consumption discharge upflow flow (up|down)stream_flow
        (eff|gross)_head head_loss sale buy (change_in_)?end_value vow_in_transit calc_global_water_value energy_conversion_factor
        added_to_network network_no num_(gen|pump|needle_comb) (max|min)_(prod|cons)(_individual)? tunnel_(flow|loss)_[12] pressure_height
        (local_)?incr_cost end_pressure gate_opening binding_cut_(up|down) non_physical_overflow_flag ref_prod sum_production
        actual_discharge_m3s (startup|shutdown)_cost_(mip|total)_objective""");

    /** What only describes an object, or steers SHOP's own approximations, solver and output. */
    private static final Pattern HARMLESS = anyOf("""
        latitude longitude type equal_distribution less_distribution_eps length diameter altitude height_1 (up|down)stream_elevation
        (overflow_|fcr_)?mip_flag mip_length(_flag)? universal_mip linear_startup(_flag)? junc_slack add_slack tunnel_loss cap_mode
        n_(mip_)?seg_(up|down) dyn_.* build_.* .*_segments gen_turn_off_limit plant_unbalance_recommit bp_.* ref_production
        schedule_deviation_flag overflow_cost_time_factor use_heuristic_basis nodelog max_num_threads parallelmode inteps
        (in|out)put_basis_name solver_algorithm solver print_.* power_head_optimization reserve_group_slack_cost""");

    /** Settings that are read by whatever they apply to, so one that is left over has nothing to apply to. */
    private static final Pattern WHERE_THEY_APPLY = anyOf("""
    (load|rsv|power_limit|(volume|level|production|discharge|gate)_ramp)_penalty_(flag|cost) (plant|gate)_(min|max)_[pq]_penalty_flag
    (plant|gen_discharge|pump)_(schedule_penalty_flag|sched_penalty_cost_(up|down)) plant_soft_[pq]_penalty
    (rsv_hard_limit|discharge_group|reserve_group|river_flow|river_flow_schedule)_penalty_cost (bypass|gate|overflow)_cost
    time_delay_unit ramping bypass_loss stop_cost_from_start_cost fcr_[nd]_band""");

    /** What matters only while some reserve must be held. */
    private static final Pattern OF_RESERVES = anyOf("(p_)?(frr|rr)_.* .*reserve_.*");

    private static final Pattern OF_FCR = anyOf("(p_)?fcr_.* .*droop.* gen_reserve_min_free_cap_factor");

    /** A 0 in these is a limit, and in any other that is not supported it asks for nothing. */
    private static final Pattern BINDS_AT_ZERO = anyOf(
            ".*(max|schedule|ramping_up|ramping_down|committed|limit|target|ownership|gravity|setting).*(?<!_flag|_cost)");

    private static final Map<String, Double> NEUTRAL = Map.of("ownership", 100.0, "gravity", 9.81);

    private final Omissions omissions;
    private final boolean reserves;
    private final boolean fcr;

    /** Takes whether any reserve must be held, and whether any of it is FCR. */
    UnreadAttributes(Omissions omissions, boolean reserves, boolean fcr) {
        this.omissions = omissions;
        this.reserves = reserves;
        this.fcr = fcr;
    }

    private static Pattern anyOf(String words) {
        return Pattern.compile(words.strip().replaceAll("\\s+", "|"));
    }

    void judge(CaseObject item) {
        if (RESULT_TYPES.contains(item.type())) {
            omissions.harmless(item.type());
        } else if (!TYPES.contains(item.type())) {
            omissions.unsupported(item.type(), "The " + item, item.origin());
        } else {
            Map<String, DocumentNode.Entry> left = item.leftovers();
            left.forEach((attribute, entry) -> {
                String name = item.type() + "." + attribute;
                if (isHarmless(attribute, left)
                        || (item.is(ShopCase.SETTINGS)
                                && WHERE_THEY_APPLY.matcher(attribute).matches())) {
                    omissions.harmless(name);
                } else if (!attribute.endsWith("_flag") || !left.containsKey(attribute.replaceAll("_flag$", ""))) {
                    omissions.unsupported(name, "The attribute " + item.label(attribute), entry.origin());
                }
            });
        }
    }

    private boolean isHarmless(String attribute, Map<String, DocumentNode.Entry> left) {
        DocumentNode value = Objects.requireNonNull(left.get(attribute)).value();
        DocumentNode.Entry flag = left.get(attribute + "_flag");
        boolean idle = OF_FCR.matcher(attribute).matches()
                ? !fcr
                : !reserves && OF_RESERVES.matcher(attribute).matches();
        boolean demands = attribute.matches("(fcr_[nd]|frr|rr)_(up|down)_(min|schedule)");
        return RESULT.matcher(attribute).matches()
                || HARMLESS.matcher(attribute).matches()
                || (idle && !demands)
                || (flag != null && isAll(flag.value(), 0))
                || isAll(
                        value,
                        NEUTRAL.getOrDefault(
                                attribute, BINDS_AT_ZERO.matcher(attribute).matches() ? Double.NaN : 0));
    }

    /** Whether every value is the given one, or switched off. */
    private static boolean isAll(DocumentNode node, double wanted) {
        if (node instanceof DocumentNode.Sequence list) {
            return list.items().stream().allMatch(item -> isAll(item, wanted));
        }
        if (node instanceof DocumentNode.Mapping map) {
            return map.entries().entrySet().stream()
                    .filter(entry -> !Set.of("ref", CaseTimeGrid.PERIOD, CaseTimeGrid.LINEAR)
                            .contains(entry.getKey()))
                    .allMatch(entry -> isAll(entry.getValue().value(), wanted));
        }
        return AttributeValues.isNan(node)
                || Literals.number(((DocumentNode.Scalar) node).text()).orElse(Double.NaN) == wanted;
    }
}
