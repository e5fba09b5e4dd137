package io.headrace.hydraulics;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Capability;

/** Marks the library's packages, so that bnd names its version in the manifest of every bundle that embeds one. */
@Target(ElementType.PACKAGE)
@Capability(namespace = "io.headrace.library", name = "hydraulics", version = "${project.version}")
public @interface HydraulicsLibrary {}
