/* Prints the edges that igraph_spanner keeps, and the seconds in that call.
 * Usage: igraph_spanner EDGES.csv STRETCH, for rows "source,target,weight,..." with numbered nodes. */
#include <igraph.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    FILE *file = argc == 3 ? fopen(argv[1], "r") : NULL;
    char line[1024];
    if (!file || !fgets(line, sizeof line, file)) {
        fputs("usage: igraph_spanner EDGES.csv STRETCH\n", stderr);
        return 2;
    }

    igraph_vector_int_t ends, kept;
    igraph_vector_t weights;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_int_init(&kept, 0);
    igraph_vector_init(&weights, 0);
    while (fgets(line, sizeof line, file)) {
        char *rest;
        igraph_vector_int_push_back(&ends, strtol(line, &rest, 10));
        igraph_vector_int_push_back(&ends, strtol(rest + 1, &rest, 10));
        igraph_vector_push_back(&weights, strtod(rest + 1, NULL));
    }

    igraph_t graph;
    igraph_create(&graph, &ends, 0, IGRAPH_UNDIRECTED);
    igraph_vector_int_destroy(&ends);
    igraph_rng_seed(igraph_rng_default(), 1);
    double started = now();
    igraph_spanner(&graph, &kept, atof(argv[2]), &weights);
    double seconds = now() - started;
    printf("%ld %f\n", (long)igraph_vector_int_size(&kept), seconds);
    return 0;
}
