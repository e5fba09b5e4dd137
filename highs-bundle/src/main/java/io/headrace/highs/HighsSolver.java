package io.headrace.highs;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import java.util.EnumSet;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** The solver {@code highs}. The native library is loaded with the first model. */
@Component(service = LpSolver.class, property = "service.ranking:Integer=1")
public final class HighsSolver implements LpSolver {
    private final InstancePool spares = new InstancePool();

    @Override
    public String name() {
        return "highs";
    }

    @Override
    public String description() {
        return "Solves linear and mixed-integer programs with HiGHS 1.12, in process.";
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.allOf(Capability.class);
    }

    @Override
    public LpModel newModel() {
        HighsApi.bind();
        return new HighsModel(spares);
    }

    @Deactivate
    void deactivate() {
        spares.close();
        HighsApi.unbind();
    }
}
