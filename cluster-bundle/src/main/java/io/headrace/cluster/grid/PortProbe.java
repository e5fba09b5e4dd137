package io.headrace.cluster.grid;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * What is at a listed address. Ignite takes a node that it cannot talk to for absent, and founds a second cluster beside
 * it, where a worker would seem ready and never get a task.
 *
 * @param refusal why TLS failed, if it did
 */
record PortProbe(
        InetSocketAddress address,
        boolean answered,
        @Nullable String refusal) {
    private static final int PATIENCE_MILLIS = 2000;
    private static final int TLS_ALERT = 21;

    boolean isWelcome() {
        return answered && refusal == null;
    }

    /** Tries some addresses side by side. */
    static List<PortProbe> at(List<InetSocketAddress> addresses, @Nullable SSLContext tls) {
        List<CompletableFuture<PortProbe>> probes = addresses.stream()
                .map(address -> CompletableFuture.supplyAsync(
                        () -> {
                            // A node that is just stopping breaks off too, but only once.
                            PortProbe first = at(address, tls);
                            return first.refusal == null ? first : at(address, tls);
                        },
                        task -> new Thread(task, "headrace-port-probe").start()))
                .toList();
        return probes.stream().map(CompletableFuture::join).toList();
    }

    private static PortProbe at(InetSocketAddress address, @Nullable SSLContext tls) {
        boolean connected = false;
        try (Socket socket = tls == null ? new Socket() : tls.getSocketFactory().createSocket()) {
            socket.connect(address, PATIENCE_MILLIS);
            connected = true;
            socket.setSoTimeout(PATIENCE_MILLIS);
            if (socket instanceof SSLSocket secure) {
                secure.startHandshake();
            } else {
                socket.getOutputStream().write(new byte[] {0, 0, 0, 0, 0});
            }
            // In TLS 1.3 the verdict on this end's certificate comes only after the handshake.
            socket.shutdownOutput();
            boolean wantsTls = socket.getInputStream().read() == TLS_ALERT && tls == null;
            return new PortProbe(address, true, wantsTls ? "it uses TLS, and this node does not" : null);
        } catch (SocketTimeoutException e) {
            return new PortProbe(address, false, null);
        } catch (IOException e) {
            return new PortProbe(address, connected, connected && tls != null ? e.getMessage() : null);
        }
    }
}
