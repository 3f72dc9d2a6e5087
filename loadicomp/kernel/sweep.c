/* A body heeled step by step, each heel starting from the last, at heels so close that cubics between them are the
 * curve. GZ and its exact slope are known at each, and a span whose cubic is in doubt is divided.
 */
#include "kernel.h"

#define FINEST_DEG 0.1
#define MOST_PARTS 6
#define APPROACH_STEPS 10
#define MOST_PLAIN_POINTS 362 /* To 90°. */

/* The work toward one side. */
typedef struct {
    const Sweep *sweep;
    Size size;
    double last_step, sign;
    CurvePoint *points;
    int64_t count;
    CurvePoint end; /* As far as the curve is known. */
} Course;

static int64_t rounded_up(double value) { return (int64_t)value + ((double)(int64_t)value < value); }

/* At the fraction `ahead` of a span with those values and slopes at its ends. */
static double cubic(double start, double end, double leaving, double arriving, double width, double ahead) {
    double behind = 1 - ahead, bend = (leaving * behind - arriving * ahead) * (width * ahead * behind);
    return start + (end - start) * (ahead * ahead * (3 - 2 * ahead)) + bend;
}

static CurvePoint curve_point(double heel_deg, double gz, double trim, double level) {
    Axes axes = water_axes(heel_deg * RADIAN, trim);
    return (CurvePoint){heel_deg, gz, trim, level, {axes.up[0], axes.up[1], axes.up[2]}};
}

/* Writes the points of one span. One that no cubic fits, however short, is taken as straight. */
static void sample(Course *course, const Station *start, const Station *end, int straight) {
    double span_deg = end->heel_deg - start->heel_deg, width = span_deg * RADIAN;
    while (course->count < course->sweep->room - 1 && course->count * ROW_STEP_DEG <= fabs(end->heel_deg) + 1e-9) {
        double heel_deg = course->sign * ROW_STEP_DEG * course->count, ahead = (heel_deg - start->heel_deg) / span_deg;
        double from[] = {start->gz, start->trim, start->levels[0]}, to[] = {end->gz, end->trim, end->levels[0]};
        double leaving[] = {start->gz_slope, start->trim_slope, start->level_slopes[0]};
        double arriving[] = {end->gz_slope, end->trim_slope, end->level_slopes[0]}, at[3];
        for (int row = 0; row < 3; row++)
            at[row] = straight ? from[row] + (to[row] - from[row]) * ahead
                               : cubic(from[row], to[row], leaving[row], arriving[row], width, ahead);
        course->points[course->count++] = curve_point(heel_deg, at[0], at[1], at[2]);
    }
    course->end = curve_point(end->heel_deg, end->gz, end->trim, end->levels[0]);
}

/* The area under GZ is exactly the rise of G over B, which shows an error of one sign. An error that changes sign
 * within the span shows as a strong twist in the cubic itself: of GZ, or of the water's level at her ends. */
static double misfit(const Size *size, const Station *start, const Station *end) {
    double width = (end->heel_deg - start->heel_deg) * RADIAN, sin_start, cos_start, sin_end, cos_end;
    /* She heels about her own length, which the trim tilts: only that part of GZ resists the heeling. */
    sine_cosine(start->trim, &sin_start, &cos_start);
    sine_cosine(end->trim, &sin_end, &cos_end);
    double leaving = start->gz_slope * cos_start - start->gz * sin_start * start->trim_slope;
    double arriving = end->gz_slope * cos_end - end->gz * sin_end * end->trim_slope;
    double mean = (start->gz * cos_start + end->gz * cos_end) / 2 - width * (arriving - leaving) / 12;
    double gz_twist = (start->gz_slope + end->gz_slope) / 2 * width - (end->gz - start->gz);
    double trim_twist = (start->trim_slope + end->trim_slope) / 2 * width - (end->trim - start->trim);
    double level_twist =
        (start->level_slopes[0] + end->level_slopes[0]) / 2 * width - (end->levels[0] - start->levels[0]);
    double at_her_ends = fabs(level_twist - trim_twist * (size->aft + size->forward) / 2) +
                         fabs(trim_twist) * (size->forward - size->aft) / 2;
    return most(fabs(mean - (end->rise - start->rise) / width), most(fabs(gz_twist) / 10, at_her_ends / 20));
}

/* The GZ of which a share may be in doubt: the lesser of a span's ends. On a steady slope it may be the rise over the
 * span, for there a doubt in GZ is little doubt of where she rests. About her greatest GZ it is none. */
static double scale(const Station *start, const Station *end) {
    if (start->gz_slope > 0 && end->gz_slope <= 0) return 0;
    double rise = end->gz - start->gz, chord = rise / ((end->heel_deg - start->heel_deg) * RADIAN);
    double lesser = start->gz * end->gz > 0 ? least(fabs(start->gz), fabs(end->gz)) : 0;
    int steady = least(start->gz_slope, end->gz_slope) > chord / 2 && most(start->gz_slope, end->gz_slope) < 2 * chord;
    return steady ? most(lesser, fabs(rise)) : lesser;
}

/* Carries the curve from one station to the next, through as many more as it needs. Each division at least halves a
 * span, and none is made below FINEST_DEG, so the recursion is shallow. */
static Status join(Course *course, const Station *start, const Station *end) {
    const Sweep *sweep = course->sweep;
    double span_deg = end->heel_deg - start->heel_deg, width = span_deg * RADIAN;
    double excess = misfit(&course->size, start, end) / most(sweep->tolerance, sweep->share * scale(start, end));
    int64_t finest = rounded_up(fabs(span_deg) / FINEST_DEG - 1e-9);
    if (excess <= 1 || finest <= 1) {
        sample(course, start, end, !(excess <= 10));
        return FOUND;
    }
    /* Across a corner of the hull, the misfit falls only with the square of the span. */
    int64_t parts = rounded_up(least(1.3 * sqrt(excess), least(MOST_PARTS, (double)finest)));
    Station inner[2];
    const Station *last = start;
    for (int64_t part = 1; part < parts; part++) {
        Station *next = inner + part % 2;
        double ahead = (double)part / (double)parts;
        next->heel_deg = start->heel_deg + span_deg * ahead;
        next->trim = cubic(start->trim, end->trim, start->trim_slope, end->trim_slope, width, ahead);
        for (int64_t at = 0; at < sweep->body.count; at++)
            next->levels[at] = cubic(start->levels[at], end->levels[at], start->level_slopes[at],
                                     end->level_slopes[at], width, ahead);
        Status status = settle(&sweep->body, &course->size, course->last_step, next);
        if (status != FOUND || (status = join(course, last, next)) != FOUND) return status;
        last = next;
    }
    return join(course, last, end);
}

/* Finds `next` from `last`. The guess turns each surface about its own centre, which is exact for upright sides. */
static Status heel_to(const Course *course, const Station *last, double heel_deg, Station *next) {
    double turn = (heel_deg - last->heel_deg) * RADIAN, sine, cosine;
    sine_cosine(turn, &sine, &cosine);
    /* Near a trim that she falls away from, the slopes grow without bound, and are trusted only so far. */
    double trimming = clamped(last->trim_slope * turn, 0.05);
    if (trimming != last->trim_slope * turn) sine = trimming / last->trim_slope, cosine = 1;
    next->heel_deg = heel_deg;
    next->trim = last->trim + trimming;
    for (int64_t at = 0; at < course->sweep->body.count; at++)
        next->levels[at] = last->levels[at] * cosine + last->level_slopes[at] * sine;
    return settle(&course->sweep->body, &course->size, course->last_step, next);
}

static int goes_on(const Course *course) {
    const CurvePoint *end = &course->end;
    return end->gz * course->sign > 0 && first_under(end, 1, course->sweep->inlets, course->sweep->inlet_count) < 0;
}

/* A heel that fails from a whole step away is approached again in small ones. If one of them fails, the curve ends. */
static Status follow(Course *course, const Station *upright) {
    const Sweep *sweep = course->sweep;
    Station stations[2];
    const Station *last = upright;
    int64_t steps = rounded_up(sweep->reach_deg / sweep->step_deg - 1e-9), made = 0;
    for (int64_t step = 1; step <= steps; step++) {
        double from_deg = last->heel_deg, to_deg = course->sign * sweep->reach_deg * (double)step / (double)steps;
        Station *next = stations + made % 2;
        int parts = heel_to(course, last, to_deg, next) == FOUND ? 1 : APPROACH_STEPS;
        for (int part = 1; part <= parts; part++) {
            next = stations + made++ % 2;
            Status status = parts == 1 ? FOUND : heel_to(course, last, from_deg + (to_deg - from_deg) * part / parts, next);
            if (status != FOUND || (status = join(course, last, next)) != FOUND) return status;
            last = next;
        }
        if (fabs(fabs(to_deg) - sweep->pause_deg) < 1e-9 && !goes_on(course)) break;
    }
    return FOUND;
}

static int is_sweep(const Sweep *sweep) {
    return sweep->points && sweep->reach_deg >= ROW_STEP_DEG && sweep->reach_deg <= 180 && sweep->step_deg >= 1 &&
           sweep->step_deg <= 30 && sweep->tolerance > 0 && sweep->share >= 0 &&
           (double)sweep->room >= sweep->reach_deg / ROW_STEP_DEG + 2 && (sweep->inlets || !sweep->inlet_count);
}

static Status to_both_sides(Sweep *sweep) {
    Size size;
    Station upright;
    sweep->counts[0] = sweep->counts[1] = 0;
    Status status = is_sweep(sweep) ? measure(&sweep->body, &size) : BAD_INPUT;
    if (status != FOUND) return status;
    upright.heel_deg = upright.trim = 0;
    for (int64_t at = 0; at < sweep->body.count; at++) upright.levels[at] = NAN;
    if ((status = settle(&sweep->body, &size, sweep->share > 0 ? ROUGH : FINE, &upright)) != FOUND) return status;
    if (sweep->symmetric) upright.gz = 0;
    sweep->upright = (Equilibrium){0, upright.trim, upright.levels[0], upright.gz, upright.gz_slope};

    const double last_step = sweep->share > 0 ? ROUGH : COARSE;
    for (int side = sweep->symmetric ? 1 : 0; side < 2; side++) {
        CurvePoint first = curve_point(0, upright.gz, upright.trim, upright.levels[0]);
        Course course = {sweep, size, last_step, side ? 1 : -1, sweep->points + side * sweep->room, 1, first};
        course.points[0] = first;
        sweep->ends[side] = follow(&course, &upright);
        if (fabs(course.end.heel_deg) > fabs(course.points[course.count - 1].heel_deg) + 1e-9)
            course.points[course.count++] = course.end;
        sweep->counts[side] = course.count;
    }
    if (sweep->symmetric) {
        CurvePoint *starboard = sweep->points + sweep->room, *last = starboard + sweep->counts[1] - 1;
        if (last->heel_deg == 180) last->gz = 0;
        for (int64_t at = 0; at < sweep->counts[1]; at++) {
            CurvePoint point = starboard[at];
            sweep->points[at] = (CurvePoint){0 - point.heel_deg, 0 - point.gz, point.trim, point.level,
                                             {point.up[0], -point.up[1], point.up[2]}};
        }
        sweep->counts[0] = sweep->counts[1];
        sweep->ends[0] = sweep->ends[1];
    }
    return FOUND;
}

static int plain_reserve(const Sweep *sweep, double figures[3]) {
    if (sweep->ends[0] != FOUND || sweep->ends[1] != FOUND || sweep->counts[0] != sweep->counts[1]) return 0;
    const int64_t count = sweep->correction_count;
    if (count != 2 * sweep->counts[0] - 1) return 0;
    for (int side = 0; side < 2; side++)
        if (first_under(sweep->points + side * sweep->room, sweep->counts[side], sweep->inlets, sweep->inlet_count) >= 0)
            return 0;
    double lowest = 0, highest = 0, before = 0, before_deg = 0, rest_deg = NAN;
    for (int64_t at = 0, upright = count / 2; at < count; at++) {
        const CurvePoint *point = sweep->points + (at < upright ? upright - at : sweep->room + at - upright);
        double gz = point->gz - sweep->corrections[at];
        if (!is_sane(gz) || (gz > 0 ? at < 2 : before > 0 || (at && before == 0))) return 0;
        if (gz > 0 && before <= 0) rest_deg = before_deg + (point->heel_deg - before_deg) * before / (before - gz);
        lowest = least(lowest, gz);
        highest = most(highest, gz);
        before = gz;
        before_deg = point->heel_deg;
    }
    figures[0] = -lowest;
    figures[1] = highest;
    figures[2] = rest_deg;
    return highest > 0;
}

/* Most stages of flooding are far from any limit, and only these figures are ever wanted of them. */
static Status reserve_alone(Sweep *sweep) {
    CurvePoint points[2 * MOST_PLAIN_POINTS];
    double volumes[MOST_SPACES];
    const Body *body = &sweep->body;
    if (!body->volumes || body->count < 1 || body->count > MOST_SPACES) return BAD_INPUT;
    for (int64_t at = 0; at < body->count; at++) volumes[at] = body->volumes[at] * (at ? sweep->filled : 1);
    Sweep own = {.body = *body, .reach_deg = sweep->reach_deg, .step_deg = sweep->step_deg,
                 .tolerance = sweep->tolerance, .share = sweep->share, .inlets = sweep->inlets,
                 .inlet_count = sweep->inlet_count, .symmetric = sweep->symmetric, .points = points,
                 .room = MOST_PLAIN_POINTS, .corrections = sweep->corrections,
                 .correction_count = sweep->correction_count};
    own.body.volumes = volumes;
    Status status = to_both_sides(&own);
    sweep->is_plain = status == FOUND && plain_reserve(&own, sweep->reserve);
    return status;
}

void sweep_one(Sweep *sweep) {
    if (!sweep) return;
    sweep->status = sweep->corrections ? reserve_alone(sweep) : to_both_sides(sweep);
    atomic_store(&sweep->done, 1);
}

int is_done(Sweep *sweep) { return sweep && atomic_load(&sweep->done); }

int sweep_next(Queue *queue, int64_t few, Sweep *wanted) {
    if (!queue || !queue->sweeps) return 0;
    for (int64_t taken = 0; taken < few && !is_done(wanted); taken++) {
        int64_t at = atomic_fetch_add(&queue->next, 1);
        if (at < 0 || at >= queue->count) return 0;
        sweep_one(queue->sweeps[at]);
    }
    return atomic_load(&queue->next) < queue->count;
}

double first_under(const CurvePoint *points, int64_t count, const double *places, int64_t place_count) {
    double before = 0;
    for (int64_t at = 0; points && places && at < count; at++) {
        double lowest = INFINITY, heel_deg = fabs(points[at].heel_deg);
        for (int64_t place = 0; place < place_count; place++) lowest = least(lowest, dot(places + 3 * place, points[at].up));
        lowest -= points[at].level;
        if (lowest <= 0 && at == 0) return heel_deg;
        if (lowest <= 0) return heel_deg + (fabs(points[at - 1].heel_deg) - heel_deg) * lowest / (lowest - before);
        before = lowest;
    }
    return -1;
}
