package io.headrace.hydraulics.objects;

import io.headrace.api.model.ObjectKind;
import java.util.ArrayList;
import java.util.List;

/** The {@link ObjectModel} of every kind, in the orders that their users need. */
public final class ObjectModels {
    /** The order of a watercourse's lists, which stored fingerprints and traits have. */
    public static final List<ObjectModel> IN_ORDER_OF_KINDS = withAreasBefore(ObjectKind.THERMAL_UNIT);

    /** An area balances and trades what the others have supplied it with, so it comes after them. */
    public static final List<ObjectModel> IN_ORDER_OF_SUPPLY = withAreasBefore(ObjectKind.JUNCTION);

    /** A schedule begins with the prices. */
    public static final List<ObjectModel> IN_ORDER_OF_RESULTS = withAreasBefore(ObjectKind.RESERVOIR);

    private ObjectModels() {}

    private static List<ObjectModel> withAreasBefore(ObjectKind next) {
        List<ObjectKind> kinds = new ArrayList<>(List.of(ObjectKind.values()));
        kinds.remove(ObjectKind.AREA);
        kinds.add(kinds.indexOf(next), ObjectKind.AREA);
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
        };
    }
}
