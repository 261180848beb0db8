"""Results for programs: JSON, JUnit and CSV."""
