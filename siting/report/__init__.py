"""What leaves the product: charts, tables, files and the PDF."""
