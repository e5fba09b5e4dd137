package io.headrace.sddp.cuts;

import io.headrace.api.model.Series;
import io.headrace.hydraulics.network.CarriedState;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What passes from stage to stage: each reservoir's Mm3, then the Mm3 on their way to each, then what else is carried, then each one's latest inflows
 * in m3/s.
 *
 * @param slots by reservoir, for how many coming stages water can be on its way
 * @param orders by reservoir, how many past inflows are kept
 */
public record StateSpace(
        List<String> reservoirs, Series maxVolumes, int[] slots, List<CarriedState> carried, int[] orders)
        implements Serializable {
    public int size() {
        return firstLag(reservoirs.size());
    }

    /** The number of entries that a stage decides, which come before the inflows. */
    public int stored() {
        return firstCarried() + carried.size();
    }

    public int firstCarried() {
        return firstSlot(reservoirs.size());
    }

    public int firstSlot(int reservoir) {
        return reservoirs.size() + sumBefore(slots, reservoir);
    }

    /** Where a reservoir's latest inflow stands. Older ones follow it. */
    public int firstLag(int reservoir) {
        return stored() + sumBefore(orders, reservoir);
    }

    private static int sumBefore(int[] counts, int end) {
        int sum = 0;
        for (int index = 0; index < end; index++) {
            sum += counts[index];
        }
        return sum;
    }

    /** The past inflows after a stage that starts in the given state and has the given inflows. */
    public double[] lagsAfter(double[] state, Series inflows) {
        int stored = stored();
        double[] lags = new double[state.length - stored];
        for (int reservoir = 0, at = 0; reservoir < orders.length; at += orders[reservoir++]) {
            for (int lag = 0; lag < orders[reservoir]; lag++) {
                lags[at + lag] = lag == 0 ? inflows.at(reservoir) : state[stored + at + lag - 1];
            }
        }
        return lags;
    }

    /** The state with the given Mm3 in the reservoirs, none on their way, and the given past inflows. */
    public double[] state(Series volumes, Series lags) {
        double[] state = new double[size()];
        IntStream.range(0, reservoirs.size()).forEach(reservoir -> state[reservoir] = volumes.at(reservoir));
        System.arraycopy(lags.toArray(), 0, state, stored(), state.length - stored());
        return state;
    }

    /** Such as {@code Upper.volume}, {@code Lower.arriving_1} and {@code Upper.inflow_1}. */
    public List<String> names() {
        List<String> names = new ArrayList<>(
                reservoirs.stream().map(name -> name + ".volume").toList());
        addNames(names, ".arriving_", slots);
        carried.forEach(entry -> names.add(entry.name()));
        addNames(names, ".inflow_", orders);
        return names;
    }

    private void addNames(List<String> names, String kind, int[] counts) {
        for (int reservoir = 0; reservoir < counts.length; reservoir++) {
            for (int number = 1; number <= counts[reservoir]; number++) {
                names.add(reservoirs.get(reservoir) + kind + number);
            }
        }
    }
}
