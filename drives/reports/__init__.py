"""What is made from an answer: tables, drawing, design sheet, parts list."""
