/* The kernel: what lies under a water surface, where a body floats, and how it heels.
 *
 * It keeps no state and allocates nothing, so any number of threads may call it. It uses only the four operations
 * and the square root, which IEEE 754 fixes to the last bit, so every computer gets the same figures.
 * `binding.py` repeats the structures of this file. Lengths are in metres, and weights are volumes of the sea.
 */
#ifndef LOADICOMP_KERNEL_H
#define LOADICOMP_KERNEL_H

#include <math.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

#define PI 3.14159265358979323846
#define RADIAN (PI / 180)
#define MOST_FACES 20000000
#define MOST_SPACES 256
#define ROW_STEP_DEG 0.25

typedef enum { FOUND, PLUNGES, UNSOLVED, BAD_INPUT } Status;

/* A closed mesh under a tree of boxes, in one block of the caller's memory. */
typedef struct Mesh Mesh;

/* A mesh and the share of it that counts. A negative weight is buoyancy lost. */
typedef struct {
    const Mesh *mesh;
    double weight;
} Part;

/* Parts under one water level. */
typedef struct {
    const Part *parts;
    int64_t count;
} Space;

/* Forward, starboard and up, level with the water, each in the vessel's axes. */
typedef struct {
    double along[3], across[3], up[3];
} Axes;

/* In the water's axes, about the origin: the wet volume and its moments, then the waterplane's area and moments. */
typedef struct {
    double volume, moment_x, moment_y, moment_z;
    double area, area_x, area_y, area_xx, area_xy, area_yy;
} Cut;

/* The first space is her buoyancy, and its first part encloses all the rest. Each further one holds floodwater,
 * which keeps its amount and finds its own level. `volumes` are her weight, then each amount of floodwater. */
typedef struct {
    const Space *spaces;
    const double *volumes;
    int64_t count;
    double centre[3];
} Body;

/* Where she floats when held at one heel, free to trim. Trim is in radians by the stern, and the sea's level is
 * above the origin. The slope of GZ is by the radian. */
typedef struct {
    double heel_deg, trim, level, gz, gz_slope;
} Equilibrium;

/* A point of the curve, and which way is up there. */
typedef struct {
    double heel_deg, gz, trim, level, up[3];
} CurvePoint;

/* One body heeled to both sides. Arrays of two are for port and for starboard. */
typedef struct {
    Body body;
    double reach_deg, step_deg;
    double tolerance;     /* How far the mean of a span's cubic may lie from the true mean of GZ, */
    double share;         /* or this share of GZ itself, where that is more. */
    double pause_deg;     /* She is heeled past this only if she rights herself there, with her inlets dry. */
    const double *inlets; /* x, y and z of each. */
    int64_t inlet_count;
    int64_t symmetric;    /* Port is the mirror image of starboard, and is not solved. */
    CurvePoint *points;   /* Room for `room` points to port, and then as many to starboard. */
    int64_t room;
    /* Given these, one for each point from port to starboard, no points are kept. Only `reserve` is found, on the curve
     * less the corrections, and with the share `filled` of each amount of floodwater. */
    const double *corrections;
    int64_t correction_count;
    double filled;
    /* The results. Points run outward from upright, ROW_STEP_DEG apart, and the last is where the curve ends. */
    int64_t status;       /* Of the upright; unless that is FOUND, there is nothing else. */
    Equilibrium upright;
    int64_t counts[2], ends[2];
    int64_t is_plain;     /* She has one rest, and is stable to both ends of the curve, with all her inlets dry. */
    double reserve[3];    /* If so: her greatest GZ toward port and toward starboard, and her heel at rest. */
    _Atomic int64_t done; /* Set last, so that another thread which sees it sees the results too. */
} Sweep;

/* Sweeps that several threads share out, in their order. `next` is the first that none has taken. */
typedef struct {
    Sweep *const *sweeps;
    int64_t count;
    _Atomic int64_t next;
} Queue;

EXPORTED int64_t mesh_bytes(int64_t face_count);
EXPORTED int build_mesh(const double *vertices, int64_t vertex_count, const int64_t *faces, int64_t face_count,
                        Mesh *mesh, int64_t bytes);
/* Each of `count` surfaces is a heel and a trim in radians, and a level. */
EXPORTED int cut_surfaces(const Space *space, const double *surfaces, int64_t count, Cut *cuts);
/* The same, but each level is found, so that the space holds `volume`. */
EXPORTED int fill_surfaces(const Space *space, double volume, double *surfaces, int64_t count, Cut *cuts);
/* At the heel given in `found`. Its trim and level are the first guess; a level that is no number is no guess. */
EXPORTED int find_equilibrium(const Body *body, Equilibrium *found);
EXPORTED void sweep_one(Sweep *sweep);
/* Solves the next few, or fewer once `wanted` is done, if that is given. Tells whether any are left to take. */
EXPORTED int sweep_next(Queue *queue, int64_t few, Sweep *wanted);
EXPORTED int is_done(Sweep *sweep);
/* The heel, unsigned, at which the first of the places goes under; negative if none does. */
EXPORTED double first_under(const CurvePoint *points, int64_t count, const double *places, int64_t place_count);

/* What follows is shared by the kernel's own files. */

/* An equilibrium with what is needed to go on from it. Index 0 is the sea; the others are the floodwater. */
typedef struct {
    double heel_deg, trim, gz;
    double trim_slope, gz_slope; /* By heel, free to trim. */
    double rise;                 /* The height of G above B, which is her potential energy. */
    double levels[MOST_SPACES], level_slopes[MOST_SPACES];
} Station;

/* What scales the steps of a search. */
typedef struct {
    double aft, forward, depth;
    double carried; /* Her weight and her floodwater. */
    double lesser;  /* The lesser of her volumes under water and above it. */
} Size;

#define COARSE 2e-3 /* Of her depth, for the last step of a search. The error left in GZ is about its square. */
#define ROUGH 8e-3  /* Where a share of GZ may be in doubt. */
#define FINE 5e-5   /* Where GM is wanted, whose error is of the step itself. */

void sine_cosine(double angle, double *sine, double *cosine);
Axes water_axes(double heel, double trim);
int is_space(const Space *space);
double capacity(const Space *space);
void bounds(const Mesh *mesh, double low[3], double high[3]);
Cut cut(const Space *space, const Axes *axes, double level);
Status fill(const Space *space, const Axes *axes, double volume, double tolerance, double *level, Cut *found);
Status measure(const Body *body, Size *size);
Status settle(const Body *body, const Size *size, double tolerance, Station *station);

static inline double dot(const double a[3], const double b[3]) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
static inline double least(double a, double b) { return a < b ? a : b; }
static inline double most(double a, double b) { return a > b ? a : b; }
static inline double clamped(double value, double limit) { return most(-limit, least(value, limit)); }
/* A number, and of a size that no product here can overflow. */
static inline int is_sane(double value) { return fabs(value) < 1e15; }

#endif
