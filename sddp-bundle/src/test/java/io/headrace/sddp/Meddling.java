package io.headrace.sddp;

import io.headrace.api.lp.LpModel;
import io.headrace.api.lp.LpSolver;
import io.headrace.api.lp.LpStatus;
import io.headrace.api.lp.SolveOptions;
import io.headrace.highs.HighsSolver;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** HiGHS, with some of its models' answers replaced. */
record Meddling(Answers answers) implements LpSolver {
    @FunctionalInterface
    interface Answers {
        /** Null leaves the call to HiGHS. */
        Object to(LpModel model, Method method, Object[] arguments);
    }

    static Meddling failingAfter(int goodSolves, LpStatus status, Predicate<SolveOptions> fails) {
        AtomicInteger solves = new AtomicInteger();
        return new Meddling((model, method, arguments) -> method.getName().equals("solve")
                        && solves.incrementAndGet() > goodSolves
                        && fails.test((SolveOptions) arguments[0])
                ? status
                : null);
    }

    @Override
    public String name() {
        return "meddling";
    }

    @Override
    public String description() {
        return "HiGHS with faults.";
    }

    @Override
    public Set<Capability> capabilities() {
        return new HighsSolver().capabilities();
    }

    @Override
    public LpModel newModel() {
        LpModel model = new HighsSolver().newModel();
        return (LpModel) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {LpModel.class}, (proxy, method, arguments) -> {
                    Object answer = answers.to(model, method, arguments);
                    return answer == null ? method.invoke(model, arguments) : answer;
                });
    }
}
