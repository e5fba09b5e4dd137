package io.headrace.io.document;

import io.headrace.api.fault.Fault;
import io.headrace.api.fault.InvalidInputException;
import io.headrace.api.fault.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where a node was written. */
public record SourcePosition(Path file, int line) {
    public Location location() {
        return new Location(file.normalize().toString(), line);
    }

    /**
     * A file named here, which is relative to this one.
     *
     * @throws InvalidInputException if the text cannot be a path
     */
    public Path resolve(String name) {
        try {
            return file.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw refuse("'" + name + "' cannot be a file's name: " + e.getReason() + ".", "Correct the name.");
        }
    }

    public Fault fault(String problem, String remedy) {
        return new Fault(location(), problem, remedy);
    }

    public InvalidInputException refuse(String problem, String remedy) {
        return new InvalidInputException(location(), problem, remedy);
    }
}
