package io.headrace.replay;

import io.headrace.api.step.ScheduleReplayer;
import io.headrace.hydraulics.results.TruePhysicsReplayer;
import org.osgi.service.component.annotations.Component;

/** Offers the library's replay to every bundle, so that each schedule meets the same physics. */
@Component(service = ScheduleReplayer.class)
public final class ReplayService extends TruePhysicsReplayer {}
