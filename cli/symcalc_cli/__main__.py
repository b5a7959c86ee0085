from symcalc_cli.app import as_process

if __name__ == "__main__":
    as_process()
