package io.headrace.cluster.grid;

import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a cluster's workers are. Each has a port for discovery, from {@code port} on, and one for tasks, after those.
 *
 * @param namedAt where the file lists the machines
 */
public record WorkerAddresses(
        List<InetAddress> machines,
        int port,
        int perMachine,
        Duration lostAfter,
        @Nullable SSLContext tls,
        Location namedAt) {
    List<InetSocketAddress> discoveryAddresses() {
        return machines.stream()
                .flatMap(machine ->
                        IntStream.range(port, port + perMachine).mapToObj(each -> new InetSocketAddress(machine, each)))
                .toList();
    }

    /** The listed address that is this machine's. */
    InetAddress ownAddress() throws SocketException {
        for (InetAddress machine : machines) {
            if (machine.isLoopbackAddress() || NetworkInterface.getByInetAddress(machine) != null) {
                return machine;
            }
        }
        throw new InvalidInputException(
                namedAt, "This machine is not among 'machines'.", "Add the address at which the others reach it.");
    }

    String ports() {
        return perMachine == 1 ? "port " + port : "ports " + port + " to " + (port + perMachine - 1);
    }

    @Override
    public String toString() {
        return ports() + " of "
                + machines.stream().map(InetAddress::getHostAddress).collect(Collectors.joining(", "));
    }
}
