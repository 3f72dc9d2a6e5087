/* The exact volume, moments and waterplane of a mesh below a water surface.
 *
 * Each face and the origin make a cone. Each box of the tree holds the sum of its faces' cones, so a box that is
 * wholly wet is added at once and a dry one is skipped. A face with two or three wet corners counts whole; one that
 * crosses the water then gains or loses the tip at its odd corner. The tips' edges are the waterline, which gives
 * the waterplane, and that closes the solid with one more cone.
 */
#include "kernel.h"

#define MESH_MARK 0x4c6f616469636f6d
/* Most of a small mesh lies near the water, and its faces are sooner tried in a few long runs than in many boxes. */
#define SMALL_MESH_FACES 2000
#define MOST_LEAF_FACES 200
#define LEAF_FACES 24
#define MOST_FILL_STEPS 100
/* She trims far less than she heels, so a box's length matters less to a cut than its breadth and height. */
#define LENGTH_WEIGHT 0.1

/* Two numbers that are worked on at once, each exactly as it would be alone. */
typedef double Two __attribute__((vector_size(16), aligned(8)));

typedef struct {
    double corners[3][3];
    double cone[4];       /* Its volume, and that volume's three moments. */
    uint16_t vertices[3]; /* Which of its leaf's vertices each corner is. */
} Face;

/* Two of a leaf's vertices. */
typedef struct {
    Two x, y, z;
} Pair;

/* Boxes lie in depth-first order: a box's first child follows it, and `next` is the box after all its children. */
typedef struct {
    double centre[3], half[3], cone[4];
    int32_t next, first_face, face_count, first_pair, pair_count; /* Only a leaf has faces and vertices. */
} Box;

struct Mesh {
    int64_t mark, face_count, box_count;
    Face faces[]; /* The boxes follow, and then the pairs. */
};

static const Box *boxes_of(const Mesh *mesh) { return (const Box *)(mesh->faces + mesh->face_count); }
static const Pair *pairs_of(const Mesh *mesh) { return (const Pair *)(boxes_of(mesh) + mesh->box_count); }

/* By Taylor's series about the nearest right angle, since the last bit of `sin` differs between C libraries. */
void sine_cosine(double angle, double *sine, double *cosine) {
    static const double odd[] = {1. / 272, 1. / 210, 1. / 156, 1. / 110, 1. / 72, 1. / 42, 1. / 20, 1. / 6};
    static const double even[] = {1. / 240, 1. / 182, 1. / 132, 1. / 90, 1. / 56, 1. / 30, 1. / 12, 1. / 2};
    int64_t quarters = is_sane(angle) ? (int64_t)(angle * (2 / PI) + (angle < 0 ? -0.5 : 0.5)) : 0;
    double rest = angle - (double)quarters * (PI / 2), square = rest * rest, s = 1, c = 1;
    for (int term = 0; term < 8; term++) {
        s = 1 - square * odd[term] * s;
        c = 1 - square * even[term] * c;
    }
    s *= rest;
    double turned[] = {s, c, -s, -c};
    *sine = turned[(uint64_t)quarters % 4];
    *cosine = turned[(uint64_t)(quarters + 1) % 4];
}

/* She heels to starboard about her own length, and trims by the stern. */
Axes water_axes(double heel, double trim) {
    double sin_heel, cos_heel, sin_trim, cos_trim;
    sine_cosine(heel, &sin_heel, &cos_heel);
    sine_cosine(trim, &sin_trim, &cos_trim);
    return (Axes){{cos_trim, sin_heel * sin_trim, -cos_heel * sin_trim},
                  {0, cos_heel, sin_heel},
                  {sin_trim, -sin_heel * cos_trim, cos_heel * cos_trim}};
}

static double middle(const Face *face, int axis) {
    return face->corners[0][axis] + face->corners[1][axis] + face->corners[2][axis];
}

/* Parts the faces at their mean along the axis of their greatest spread. Neither part is less than a quarter, which
 * bounds the tree's depth and the number of its boxes. */
static int32_t divide(Face *faces, int32_t count) {
    double sums[3] = {0}, squares[3] = {0}, spreads[3];
    for (int32_t at = 0; at < count; at++)
        for (int axis = 0; axis < 3; axis++) {
            sums[axis] += middle(faces + at, axis);
            squares[axis] += middle(faces + at, axis) * middle(faces + at, axis);
        }
    for (int axis = 0; axis < 3; axis++) spreads[axis] = squares[axis] - sums[axis] * sums[axis] / count;
    spreads[0] *= LENGTH_WEIGHT * LENGTH_WEIGHT;
    int widest = spreads[1] > spreads[2] ? 1 : 2;
    if (spreads[0] > spreads[widest]) widest = 0;
    int32_t lower = 0;
    for (int32_t at = 0; at < count; at++)
        if (middle(faces + at, widest) * count < sums[widest]) {
            Face face = faces[at];
            faces[at] = faces[lower];
            faces[lower++] = face;
        }
    return lower < count / 4 ? count / 4 : lower > count - count / 4 ? count - count / 4 : lower;
}

/* Makes the box `at` and its children, and widens `low` and `high` to hold it. Gives the next free box. */
static int32_t grow(Mesh *mesh, int32_t first, int32_t count, int32_t at, double low[3], double high[3]) {
    Face *faces = mesh->faces;
    Box *boxes = (Box *)(faces + mesh->face_count);
    double own_low[3] = {INFINITY, INFINITY, INFINITY}, own_high[3] = {-INFINITY, -INFINITY, -INFINITY};
    Box box = {.next = at + 1, .first_face = first};
    if (count > (mesh->face_count > SMALL_MESH_FACES ? LEAF_FACES : MOST_LEAF_FACES)) {
        int32_t lower = divide(faces + first, count);
        int32_t second = grow(mesh, first, lower, at + 1, own_low, own_high);
        box.next = grow(mesh, first + lower, count - lower, second, own_low, own_high);
        for (int row = 0; row < 4; row++) box.cone[row] = boxes[at + 1].cone[row] + boxes[second].cone[row];
    } else {
        box.face_count = count;
        for (const Face *face = faces + first; face < faces + first + count; face++) {
            for (int row = 0; row < 4; row++) box.cone[row] += face->cone[row];
            for (int corner = 0; corner < 3; corner++)
                for (int axis = 0; axis < 3; axis++) {
                    own_low[axis] = least(own_low[axis], face->corners[corner][axis]);
                    own_high[axis] = most(own_high[axis], face->corners[corner][axis]);
                }
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        box.centre[axis] = (own_low[axis] + own_high[axis]) / 2;
        /* A hair wider, so that rounding never calls a box wet or dry while one of its corners says otherwise. */
        box.half[axis] = (own_high[axis] - own_low[axis]) / 2 * (1 + 1e-12) + 1e-12 * (1 + fabs(box.centre[axis]));
        low[axis] = least(low[axis], own_low[axis]);
        high[axis] = most(high[axis], own_high[axis]);
    }
    boxes[at] = box;
    return box.next;
}

/* Lists a leaf's vertices, each only once, so that a cut turns each only once. Gives the number of pairs. */
static int32_t list_vertices(Face *faces, int32_t count, Pair *pairs) {
    const double *listed[3 * MOST_LEAF_FACES];
    int32_t found = 0;
    for (int at = 0; at < 3 * count; at++) {
        const double *own = listed[found] = faces[at / 3].corners[at % 3];
        int32_t same = 0;
        while (listed[same][0] != own[0] || listed[same][1] != own[1] || listed[same][2] != own[2]) same++;
        faces[at / 3].vertices[at % 3] = (uint16_t)same;
        found += same == found;
    }
    for (int32_t at = 0; at < found; at += 2) {
        const double *a = listed[at], *b = listed[at + 1 < found ? at + 1 : at];
        pairs[at / 2] = (Pair){{a[0], b[0]}, {a[1], b[1]}, {a[2], b[2]}};
    }
    return (found + 1) / 2;
}

int64_t mesh_bytes(int64_t face_count) {
    if (face_count < 1 || face_count > MOST_FACES) return 0;
    int64_t box_count = 2 * face_count / (LEAF_FACES / 4) + 1, pair_count = (3 * face_count + box_count) / 2;
    return (int64_t)sizeof(Mesh) + face_count * (int64_t)sizeof(Face) + box_count * (int64_t)sizeof(Box) +
           pair_count * (int64_t)sizeof(Pair);
}

int build_mesh(const double *vertices, int64_t vertex_count, const int64_t *faces, int64_t face_count, Mesh *mesh,
               int64_t bytes) {
    if (!vertices || !faces || !mesh || !mesh_bytes(face_count) || bytes < mesh_bytes(face_count)) return BAD_INPUT;
    mesh->mark = 0;
    for (int64_t at = 0; at < face_count; at++) {
        Face *face = mesh->faces + at;
        for (int corner = 0; corner < 3; corner++) {
            int64_t vertex = faces[3 * at + corner];
            if (vertex < 0 || vertex >= vertex_count) return BAD_INPUT;
            for (int axis = 0; axis < 3; axis++)
                if (!is_sane(face->corners[corner][axis] = vertices[3 * vertex + axis])) return BAD_INPUT;
        }
        const double *a = face->corners[0], *b = face->corners[1], *c = face->corners[2];
        double normal[] = {b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]};
        face->cone[0] = dot(a, normal) / 6;
        for (int axis = 0; axis < 3; axis++) face->cone[1 + axis] = face->cone[0] / 4 * middle(face, axis);
    }
    double low[3] = {0}, high[3] = {0};
    mesh->face_count = face_count;
    mesh->box_count = grow(mesh, 0, (int32_t)face_count, 0, low, high);
    Box *boxes = (Box *)(mesh->faces + face_count);
    Pair *pairs = (Pair *)(boxes + mesh->box_count);
    int32_t pair_count = 0;
    for (Box *box = boxes; box < boxes + mesh->box_count; box++) {
        box->first_pair = pair_count;
        pair_count += box->pair_count = list_vertices(mesh->faces + box->first_face, box->face_count, pairs + pair_count);
    }
    mesh->mark = MESH_MARK;
    return FOUND;
}

int is_space(const Space *space) {
    if (!space || !space->parts || space->count < 1) return 0;
    for (const Part *part = space->parts; part < space->parts + space->count; part++)
        if (!part->mesh || part->mesh->mark != MESH_MARK || !is_sane(part->weight)) return 0;
    return 1;
}

double capacity(const Space *space) {
    double volume = 0;
    for (const Part *part = space->parts; part < space->parts + space->count; part++)
        volume += part->weight * boxes_of(part->mesh)->cone[0];
    return volume;
}

void bounds(const Mesh *mesh, double low[3], double high[3]) {
    const Box *root = boxes_of(mesh);
    for (int axis = 0; axis < 3; axis++) {
        low[axis] = root->centre[axis] - root->half[axis];
        high[axis] = root->centre[axis] + root->half[axis];
    }
}

/* A leaf's vertices in the water's axes, with their heights above the water. */
typedef struct {
    double x[3 * MOST_LEAF_FACES], y[3 * MOST_LEAF_FACES], heights[3 * MOST_LEAF_FACES];
} Turned;

/* Of a face that crosses the water: its odd vertex, then the other two; and whether the tip is gained or lost. */
typedef struct {
    int odd, ahead, behind;
    double sign, cone;
} Tip;

/* The rows of a `Cut`, which still lack their divisors, each in two halves. */
typedef struct {
    Two volume, moment_x, moment_y, moment_z, area, area_x, area_y, area_xx, area_xy, area_yy;
} Tips;

/* `crossing` is eight times the face's number, and a bit for each wet corner. */
static inline Tip tip_of(const Face *faces, int crossing) {
    static const int orders[8][3] = {{0}, {0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {2, 0, 1}, {1, 2, 0}, {0, 1, 2}, {0}};
    static const double signs[8] = {0, 1, 1, -1, 1, -1, -1, 0};
    const Face *face = faces + (crossing >> 3);
    const int wet = crossing & 7, *order = orders[wet];
    return (Tip){face->vertices[order[0]], face->vertices[order[1]], face->vertices[order[2]], signs[wet], face->cone[0]};
}

static inline Two both(const double *values, int a, int b) { return (Two){values[a], values[b]}; }
static inline double total(Two halves) { return halves[0] + halves[1]; }

static inline void add_two_tips(Tip a, Tip b, const Turned *turned, Tips *tips) {
    const double *xs = turned->x, *ys = turned->y, *heights = turned->heights;
    Two height = both(heights, a.odd, b.odd), x0 = both(xs, a.odd, b.odd), y0 = both(ys, a.odd, b.odd);
    Two reach1 = height / (height - both(heights, a.ahead, b.ahead));
    Two reach2 = height / (height - both(heights, a.behind, b.behind));
    Two x1 = x0 + reach1 * (both(xs, a.ahead, b.ahead) - x0), y1 = y0 + reach1 * (both(ys, a.ahead, b.ahead) - y0);
    Two x2 = x0 + reach2 * (both(xs, a.behind, b.behind) - x0), y2 = y0 + reach2 * (both(ys, a.behind, b.behind) - y0);
    Two sign = {a.sign, b.sign}, cone = {a.cone, b.cone};
    Two volume = sign * reach1 * reach2 * cone, area = sign * (x2 * y1 - x1 * y2), x = x1 + x2, y = y1 + y2;
    tips->volume += volume;
    tips->moment_x += volume * (x0 + x);
    tips->moment_y += volume * (y0 + y);
    tips->moment_z += volume * height;
    tips->area += area;
    tips->area_x += area * x;
    tips->area_y += area * y;
    tips->area_xx += area * (x * x - x1 * x2);
    tips->area_xy += area * (x * y + x1 * y1 + x2 * y2);
    tips->area_yy += area * (y * y - y1 * y2);
}

/* The faces that cross are listed first and clipped afterwards, which spares the processor a guess at each. */
static inline void add_leaf(const Mesh *mesh, const Box *leaf, const Axes *axes, double level, double whole[4], Tips *tips) {
    static const double mostly_wet[8] = {0, 0, 0, 1, 0, 1, 1, 1};
    const Face *faces = mesh->faces + leaf->first_face;
    const Pair *pairs = pairs_of(mesh) + leaf->first_pair;
    Turned turned;
    int under[3 * MOST_LEAF_FACES], crossing[MOST_LEAF_FACES], count = 0;
    for (int at = 0; at < leaf->pair_count; at++) {
        Pair pair = pairs[at];
        Two x = pair.x * axes->along[0] + pair.y * axes->along[1] + pair.z * axes->along[2];
        Two y = pair.y * axes->across[1] + pair.z * axes->across[2];
        Two height = pair.x * axes->up[0] + pair.y * axes->up[1] + pair.z * axes->up[2] - level;
        for (int half = 0; half < 2; half++) {
            turned.x[2 * at + half] = x[half];
            turned.y[2 * at + half] = y[half];
            turned.heights[2 * at + half] = height[half];
            under[2 * at + half] = height[half] < 0;
        }
    }
    Two first = both(whole, 0, 1), last = both(whole, 2, 3);
    for (int at = 0; at < leaf->face_count; at++) {
        const uint16_t *own = faces[at].vertices;
        int wet = under[own[0]] + 2 * under[own[1]] + 4 * under[own[2]];
        first += mostly_wet[wet] * both(faces[at].cone, 0, 1);
        last += mostly_wet[wet] * both(faces[at].cone, 2, 3);
        crossing[count] = 8 * at + wet;
        count += 0x7e >> wet & 1; /* Neither none nor all. */
    }
    whole[0] = first[0], whole[1] = first[1], whole[2] = last[0], whole[3] = last[1];
    for (int at = 0; at < count; at += 2) {
        int has_second = at + 1 < count;
        Tip second = tip_of(faces, crossing[at + has_second]);
        second.sign *= has_second;
        add_two_tips(tip_of(faces, crossing[at]), second, &turned, tips);
    }
}

static void add_part(const Part *part, const Axes *given, double level, Cut *sum) {
    const Axes axes = *given;
    const double tilt[] = {fabs(axes.up[0]), fabs(axes.up[1]), fabs(axes.up[2])};
    const Box *boxes = boxes_of(part->mesh);
    double whole[4] = {0};
    Tips halves = {0};
    for (int64_t at = 0; at < part->mesh->box_count;) {
        const Box *box = boxes + at;
        double height = dot(box->centre, axes.up) - level;
        if (fabs(height) > dot(box->half, tilt)) {
            for (int row = 0; row < 4; row++) whole[row] += (height < 0) * box->cone[row];
            at = box->next;
            continue;
        }
        add_leaf(part->mesh, box, &axes, level, whole, &halves);
        at++;
    }
    Cut tips = {total(halves.volume), total(halves.moment_x), total(halves.moment_y), total(halves.moment_z),
                total(halves.area),   total(halves.area_x),   total(halves.area_y),   total(halves.area_xx),
                total(halves.area_xy), total(halves.area_yy)};
    double weight = part->weight, area = tips.area / 2, area_x = tips.area_x / 6, area_y = tips.area_y / 6;
    double lid = area * level;
    sum->volume += weight * (whole[0] + tips.volume + lid / 3);
    sum->moment_x += weight * (dot(whole + 1, axes.along) + (tips.moment_x + area_x * level) / 4);
    sum->moment_y += weight * (dot(whole + 1, axes.across) + (tips.moment_y + area_y * level) / 4);
    sum->moment_z += weight * (dot(whole + 1, axes.up) + (tips.moment_z + (3 * tips.volume + lid) * level) / 4);
    sum->area += weight * area;
    sum->area_x += weight * area_x;
    sum->area_y += weight * area_y;
    sum->area_xx += weight * tips.area_xx / 12;
    sum->area_xy += weight * tips.area_xy / 24;
    sum->area_yy += weight * tips.area_yy / 12;
}

Cut cut(const Space *space, const Axes *axes, double level) {
    Cut sum = {0};
    for (const Part *part = space->parts; part < space->parts + space->count; part++) add_part(part, axes, level, &sum);
    return sum;
}

/* Newton's method on the level, kept within a shrinking bracket. `level` comes in as a guess. The last step, which is
 * less than `tolerance`, is applied to the volume and its moments too, so that their error is about its square. */
Status fill(const Space *space, const Axes *axes, double volume, double tolerance, double *level, Cut *found) {
    const double tilt[] = {fabs(axes->up[0]), fabs(axes->up[1]), fabs(axes->up[2])};
    double low = INFINITY, high = -INFINITY, full = capacity(space);
    for (const Part *part = space->parts; part < space->parts + space->count; part++) {
        const Box *root = boxes_of(part->mesh);
        low = least(low, dot(root->centre, axes->up) - dot(root->half, tilt));
        high = most(high, dot(root->centre, axes->up) + dot(root->half, tilt));
    }
    volume = least(volume, full);
    if (volume >= full * (1 - 1e-9)) *level = high + 1e-6;
    else if (!(low < *level && *level < high)) *level = low + (high - low) * volume / full;
    for (int count = 0; count < MOST_FILL_STEPS; count++) {
        *found = cut(space, axes, *level);
        double lacking = volume - found->volume, step = lacking / most(found->area, 1e-12);
        /* A short step is not enough where it would add much to a thin wedge of water, or take it from one of air. */
        if (fabs(step) < tolerance && fabs(lacking) < 0.05 * least(volume, full - volume)) {
            found->volume = volume;
            found->moment_x += step * found->area_x;
            found->moment_y += step * found->area_y;
            found->moment_z += lacking * (*level + step / 2);
            *level += step;
            return FOUND;
        }
        if (fabs(lacking) <= 2e-9 * full) return FOUND;
        if (lacking > 0) low = *level;
        else high = *level;
        *level = low < *level + step && *level + step < high ? *level + step : (low + high) / 2;
    }
    return UNSOLVED;
}

int cut_surfaces(const Space *space, const double *surfaces, int64_t count, Cut *cuts) {
    if (!is_space(space) || !surfaces || !cuts) return BAD_INPUT;
    for (int64_t at = 0; at < count; at++) {
        const double *surface = surfaces + 3 * at;
        if (!is_sane(surface[0]) || !is_sane(surface[1]) || !is_sane(surface[2])) return BAD_INPUT;
        Axes axes = water_axes(surface[0], surface[1]);
        cuts[at] = cut(space, &axes, surface[2]);
    }
    return FOUND;
}

int fill_surfaces(const Space *space, double volume, double *surfaces, int64_t count, Cut *cuts) {
    if (!is_space(space) || !surfaces || !cuts || !(volume >= 0) || !(capacity(space) > 0)) return BAD_INPUT;
    for (int64_t at = 0; at < count; at++) {
        double *surface = surfaces + 3 * at;
        if (!is_sane(surface[0]) || !is_sane(surface[1])) return BAD_INPUT;
        Axes axes = water_axes(surface[0], surface[1]);
        if (fill(space, &axes, volume, 1e-5, surface + 2, cuts + at) != FOUND) return UNSOLVED;
    }
    return FOUND;
}
