package org.relmodel.dsl;

import org.relmodel.analysis.source.SourceText;
import org.relmodel.dsl.ast.Model;
import org.relmodel.dsl.scoping.Symbols;
import org.relmodel.dsl.syntax.SyntaxReport;

/** A model's text and its linked tree, which nothing changes any more. */
public record ParsedModel(SourceText source, Model root, SyntaxReport syntax, Symbols symbols) {}
