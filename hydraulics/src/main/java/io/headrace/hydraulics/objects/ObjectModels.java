package io.headrace.hydraulics.objects;

import io.headrace.api.model.ObjectKind;
import java.util.ArrayList;
import java.util.List;

/** The {@link ObjectModel} of every kind, in the orders that their users need. */
public final class ObjectModels {
    /** The order of a watercourse's lists, which stored fingerprints and traits have. */
    public static final List<ObjectModel> IN_ORDER_OF_KINDS = withAreasBefore(ObjectKind.THERMAL_UNIT);

    /** An area balances and trades what the others have supplied it with, so it comes after them. */
    public static final List<ObjectModel> IN_ORDER_OF_SUPPLY =
            withAreasBefore(ObjectKind.JUNCTION, ObjectKind.CONTRACT);

    /** A schedule begins with the prices. */
    public static final List<ObjectModel> IN_ORDER_OF_RESULTS = withAreasBefore(ObjectKind.RESERVOIR);

    private ObjectModels() {}

    /** The areas come just before one kind, and after some suppliers that are moved there too. */
    private static List<ObjectModel> withAreasBefore(ObjectKind next, ObjectKind... suppliers) {
        List<ObjectKind> moved = new ArrayList<>(List.of(suppliers));
        moved.add(ObjectKind.AREA);
        List<ObjectKind> kinds = new ArrayList<>(List.of(ObjectKind.values()));
        kinds.removeAll(moved);
        kinds.addAll(kinds.indexOf(next), moved);
        return kinds.stream().map(ObjectModels::of).toList();
    }

    private static ObjectModel of(ObjectKind kind) {
        return switch (kind) {
            case RESERVOIR -> new ReservoirObjects();
            case PLANT -> new PlantObjects();
            case PUMP -> new PumpObjects();
            case GATE -> new GateObjects();
            case AREA -> new AreaObjects();
            case THERMAL_UNIT -> new ThermalUnitObjects();
            case LINE -> new LineObjects();
            case JUNCTION -> new JunctionObjects();
            case TUNNEL -> new TunnelObjects();
            case RIVER -> new RiverObjects();
            case LIMIT -> new LimitObjects();
            case RESERVE -> new ReserveObjects();
            case CUT_SET -> new CutSetObjects();
            case CONTRACT -> new ContractObjects();
            case TOTAL -> new TotalObjects();
        };
    }
}
