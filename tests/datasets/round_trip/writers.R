# Saves the sample in each folder given, in R's default and common ways. A file whose name has
# "numbered" in it numbers the vertices from 1, and drops their names.

for (folder in commandArgs(trailingOnly = TRUE)) {
  input <- function(name) read.csv(file.path(folder, name), encoding = "UTF-8")
  out <- function(...) file.path(folder, paste0("r-", ...))
  names <- input("names")$name
  if (is.numeric(names)) names <- as.double(names)
  arcs <- input("arcs")
  named <- data.frame(from = names[arcs$tail], to = names[arcs$head])
  other <- setNames(named, c("payer", "payee"))
  frames <- list(
    named = named,
    other = other,
    unnamed = setNames(named, c("V1", "V2")),
    weighted = cbind(other, amount = arcs$weight),
    counted = cbind(other, times = arcs$count),
    gaps = cbind(named[1], amount = ifelse(arcs$weight > 4, arcs$weight, NA), named[2]),
    sorted = other[order(arcs$weight), ],
    matrix = as.matrix(other)
  )
  for (name in names(frames)) {
    frame <- frames[[name]]
    write.table(frame, out(name, ".txt"))
    write.table(frame, out(name, ".tsv"), sep = "\t", quote = FALSE)
    write.table(frame, out(name, "-corner.tsv"), sep = "\t", col.names = NA)
    write.table(frame, out(name, "-norows.txt"), row.names = FALSE)
    write.table(frame, out(name, "-nohead.txt"), col.names = FALSE)
    write.table(frame, out(name, "-bare.txt"), row.names = FALSE, col.names = FALSE)
    write.csv(frame, out(name, ".csv"))
    write.csv(frame, out(name, "-norows.csv"), row.names = FALSE)
    write.csv2(frame, out(name, "-2.csv"))
  }

  square <- matrix(0, length(names), length(names))
  square[cbind(arcs$tail, arcs$head)] <- 1
  write.table(square, out("square-numbered.txt"))
  write.csv(square, out("square-numbered.csv"))
  write.csv(square, out("square-numbered-norows.csv"), row.names = FALSE)
  dimnames(square) <- list(names, names)
  write.table(square, out("square.txt"))
  write.csv(square, out("square.csv"))
  write.csv(table(named), out("crosstab.csv"))
}
