package org.relmodel.analysis.result;

/** What a query gives. */
public sealed interface Result
    permits Answers,
        Comparisons,
        CoverageTables,
        ExploredGraph,
        GraphSize,
        OpenInputs,
        Sensitivity,
        Study {}
