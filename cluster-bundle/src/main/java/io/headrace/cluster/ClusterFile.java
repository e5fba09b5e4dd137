package io.headrace.cluster;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.parameter.Parameter;
import io.headrace.api.parameter.Parameters;
import io.headrace.api.parameter.Range;
import io.headrace.api.parameter.ValueType;
import io.headrace.cluster.grid.WorkerAddresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;

/** The keys of a cluster's file, and the checks that keep a cluster safe. */
final class ClusterFile {
    private static final int FORMAT = 1;

    static final Parameter<List<String>> MACHINES = Parameter.list(
                    "machines", new ValueType.Text(), "The names or addresses of the machines that run workers.")
            .withDefault(List.of("127.0.0.1"));
    static final Parameter<Integer> PORT = Parameter.whole(
                    "port", Range.between(1024, 65000), "The first of the workers' ports on each machine.")
            .withDefault(8480);
    static final Parameter<Integer> PER_MACHINE = Parameter.whole(
                    "workers_per_machine", Range.between(1, 64), "The most workers on one machine.")
            .withDefault(4);
    static final Parameter<Duration> WAIT = Parameter.duration(
                    "wait", "How long a run waits with no worker, before it fails.")
            .withDefault(Duration.ofMinutes(1));
    static final Parameter<Duration> LOST_AFTER = Parameter.duration(
                    "lost_after", "How long a process may be silent, before the others go on without it.")
            .withDefault(Duration.ofSeconds(10));
    static final Parameter<Parameters> TLS =
            Parameter.of("tls", Certificates.KEYS, "Mutual TLS, which any address but loopback needs.");

    static final ValueType.Stored TYPE =
            new ValueType.Stored(FORMAT, ValueType.Group.of(MACHINES, PORT, PER_MACHINE, WAIT, LOST_AFTER, TLS));

    private ClusterFile() {}

    static WorkerAddresses layout(Parameters file) {
        List<InetAddress> machines = file.get(MACHINES).stream()
                .map(name -> address(name, file))
                .distinct()
                .toList();
        if (machines.isEmpty()) {
            throw refusal(file, MACHINES, "'machines' is empty.", "Name each machine that runs workers.");
        }
        List<InetAddress> remote =
                machines.stream().filter(each -> !each.isLoopbackAddress()).toList();
        if (!remote.isEmpty() && remote.size() < machines.size()) {
            throw refusal(
                    file,
                    MACHINES,
                    "'machines' has both loopback and other addresses.",
                    "Name each machine by the address at which the others reach it.");
        }
        if (!remote.isEmpty() && !file.has(TLS)) {
            throw refusal(
                    file,
                    MACHINES,
                    remote.get(0).getHostAddress() + " is not a loopback address, so the cluster needs mutual TLS.",
                    "Add 'tls', with 'keystore', 'password_file' and 'trusted'.");
        }
        Duration lostAfter = file.get(LOST_AFTER);
        if (lostAfter.toSeconds() < 2 || lostAfter.compareTo(Duration.ofHours(1)) > 0) {
            throw refusal(file, LOST_AFTER, "'lost_after' is out of range.", "Make it from 2s to 1h.");
        }
        return new WorkerAddresses(
                machines,
                file.get(PORT),
                file.get(PER_MACHINE),
                lostAfter,
                file.find(TLS).map(Certificates::context).orElse(null),
                file.locationOf(MACHINES));
    }

    private static InetAddress address(String name, Parameters file) {
        try {
            InetAddress address = InetAddress.getByName(name);
            if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
                throw refusal(file, MACHINES, "'" + name + "' is not one machine.", "Give each machine's own address.");
            }
            return address;
        } catch (UnknownHostException e) {
            throw refusal(
                    file,
                    MACHINES,
                    "No machine is known as '" + name + "'.",
                    "Give a name or an address, with no port.");
        }
    }

    static InvalidInputException refusal(Parameters values, Parameter<?> key, String problem, String remedy) {
        return new InvalidInputException(List.of(values.fault(key, problem, remedy)));
    }
}
