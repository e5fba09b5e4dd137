/** Each kind of object in one class: its rows, replay, audit, results, fingerprint, traits and costs. */
@HydraulicsLibrary
@NullMarked
package io.headrace.hydraulics.objects;

import io.headrace.hydraulics.HydraulicsLibrary;
import org.jspecify.annotations.NullMarked;
