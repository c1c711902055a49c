// Made by scripts/airports/generate.py from airportsdata 20260905 (MIT; see NOTICE).

/** Each line is code|state|zone|city|name|other codes. */
export const AIRPORT_LINES: string = `
AAF|FL|America/New_York|Apalachicola|Apalachicola Regional-Cleve Randolph Field|KAAF
ABE|PA|America/New_York|Allentown|Lehigh Valley International Airport|KABE
ABI|TX|America/Chicago|Abilene|Abilene Regional Airport|KABI
ABL|AK|America/Anchorage|Ambler|Ambler Airport|PAFM
ABQ|NM|America/Denver|Albuquerque|Albuquerque International Sunport Airport|KABQ
ABR|SD|America/Chicago|Aberdeen|Aberdeen Regional Airport|KABR
ABY|GA|America/New_York|Albany|Southwest Georgia Regional Airport|KABY
ACB|MI|America/Detroit|Bellaire|Antrim County Airport|KACB
ACK|MA|America/New_York|Nantucket|Nantucket Memorial Airport|KACK
ACT|TX|America/Chicago|Waco|Waco Regional Airport|KACT
ACV|CA|America/Los_Angeles|Arcata/Eureka|California Redwood Coast-Humboldt County Airport|KACV
ACY|NJ|America/New_York|Atlantic City|Atlantic City International Airport|KACY
ADG|MI|America/Detroit|Adrian|Lenawee County Airport|KADG
ADK|AK|America/Adak|Adak Island|Adak Airport|PADK
ADM|OK|America/Chicago|Ardmore|Ardmore Municipal Airport|KADM
ADQ|AK|America/Anchorage|Kodiak|Kodiak Airport|PADQ
ADR|SC|America/New_York|Andrews|Robert F Swinnie Airport|KADR KPHH
ADS|TX|America/Chicago|Dallas|Addison Airport|KADS
ADT|OK|America/Chicago|Ada|Ada Regional Airport|KADH
ADW|MD|America/New_York|Camp Springs|Joint Base Andrews Airport|KADW
AEL|MN|America/Chicago|Albert Lea|Albert Lea Municipal Airport|KAEL
AET|AK|America/Anchorage|Allakaket|Allakaket Airport|PFAL
AEX|LA|America/Chicago|Alexandria|Alexandria International Airport|KAEX
AFF|CO|America/Denver|Colorado Springs|Usaf Academy Davis Airfield|KAFF
AFN|NH|America/New_York|Jaffrey|Jaffrey Airfield Silver Ranch Airport|KAFN
AFO|WY|America/Denver|Afton|Afton Lincoln County/General Boyd L Eddins Field|KAFO
AFW|TX|America/Chicago|Fort Worth|Perot Field/Fort Worth Alliance Airport|KAFW
AGC|PA|America/New_York|Pittsburgh|Allegheny County Airport|KAGC
AGN|AK|America/Juneau|Angoon|Angoon Seaplane Base|PAGN
AGO|AR|America/Chicago|Magnolia|Ralph C Weiser Field|KAGO
AGS|GA|America/New_York|Augusta|Augusta Regional At Bush Field|KAGS
AHC|CA|America/Los_Angeles|Herlong|Amedee Army Air Field|KAHC
AHD|OK|America/Chicago|Ardmore|Ardmore Downtown Executive Airport|
AHF|NE|America/Chicago|Arapahoe|Arapahoe Municipal Airport|
AHH|WI|America/Chicago|Amery|Amery Municipal Airport|KAHH
AHM|OR|America/Los_Angeles|Ashland|Ashland Municipal/Sumner Parker Field|
AHN|GA|America/New_York|Athens|Athens/Ben Epps Airport|KAHN
AIA|NE|America/Denver|Alliance|Alliance Municipal Airport|KAIA
AID|IN|America/Indiana/Indianapolis|Anderson|Anderson Regional Airport|KAID
AIK|SC|America/New_York|Aiken|Aiken Regional Airport|KAIK
AIN|AK|America/Anchorage|Wainwright|Wainwright Airport|PAWI
AIO|IA|America/Chicago|Atlantic|Atlantic Municipal Airport|KAIO
AIV|AL|America/Chicago|Aliceville|George Downer Airport|KAIV
AIZ|MO|America/Chicago|Kaiser/Lake Ozark|Lee C Fine Memorial Airport|KAIZ
AKB|AK|America/Adak|Atka|Atka Airport|PAAK
AKC|OH|America/New_York|Akron|Akron Fulton International Airport|AKR KAKC KAKR
AKI|AK|America/Anchorage|Akiak|Akiak Airport|PFAK
AKK|AK|America/Anchorage|Akhiok|Akhiok Airport|PAKH
AKN|AK|America/Anchorage|King Salmon|King Salmon Airport|PAKN
AKO|CO|America/Denver|Akron|Colorado Plains Regional Airport|KAKO
AKP|AK|America/Anchorage|Anaktuvuk Pass|Anaktuvuk Pass Airport|PAKP
ALB|NY|America/New_York|Albany|Albany International Airport|KALB
ALE|TX|America/Chicago|Alpine|Alpine-Casparis Municipal Airport|
ALI|TX|America/Chicago|Alice|Alice International Airport|KALI
ALM|NM|America/Denver|Alamogordo|Alamogordo-White Sands Regional Airport|KALM
ALN|IL|America/Chicago|Alton/St Louis|St Louis Regional Airport|KALN
ALO|IA|America/Chicago|Waterloo|Waterloo Regional Airport|KALO
ALS|CO|America/Denver|Alamosa|San Luis Valley Regional/Bergman Field|KALS
ALW|WA|America/Los_Angeles|Walla Walla|Walla Walla Regional Airport|KALW
ALX|AL|America/Chicago|Alexander City|Thomas C Russell Field|KALX
AMA|TX|America/Chicago|Amarillo|Rick Husband Amarillo International Airport|KAMA
AMK|CO|America/Denver|Durango|Animas Air Park|
AMN|MI|America/Detroit|Alma|Gratiot Community Airport|KAMN
AMW|IA|America/Chicago|Ames|Ames Municipal Airport|KAMW
ANB|AL|America/Chicago|Anniston|Anniston Regional Airport|KANB
ANC|AK|America/Anchorage|Anchorage|Ted Stevens Anchorage International Airport|PANC
AND|SC|America/New_York|Anderson|Anderson Regional Airport|KAND
ANI|AK|America/Anchorage|Aniak|Aniak Airport|PANI
ANN|AK|America/Anchorage|Annette|Annette Island Airport|PANT
ANP|MD|America/New_York|Annapolis|Lee Airport|KANP
ANQ|IN|America/Indiana/Indianapolis|Angola|Tri-State Steuben County Airport|KANQ
ANV|AK|America/Anchorage|Anvik|Anvik Airport|PANV
ANW|NE|America/Chicago|Ainsworth|Ainsworth Regional Airport|KANW
ANY|KS|America/Chicago|Anthony|Anthony Municipal Airport|KANY
AOH|OH|America/New_York|Lima|Lima Allen County Airport|KAOH
AOO|PA|America/New_York|Altoona|Altoona/Blair County Airport|KAOO
APA|CO|America/Denver|Denver|Centennial Airport|KAPA
APC|CA|America/Los_Angeles|Napa|Napa County Airport|KAPC
APF|FL|America/New_York|Naples|Naples Municipal Airport|KAPF
APG|MD|America/New_York|Aberdeen|Phillips Army Air Field (Aberdeen Proving Ground) Airport|KAPG
APH|VA|America/New_York|Bowling Green|Ap Hill Lz (Fort Ap Hill) Airport|KAPH
APN|MI|America/New_York|Alpena|Alpena County Regional Airport|KAPN
APT|TN|America/Chicago|Jasper|Marion County/Brown Field|KAPT
APV|CA|America/Los_Angeles|Apple Valley|Apple Valley Airport|KAPV
AQY|AK|America/Anchorage|Girdwood|Girdwood Airport|KAQY
ARA|LA|America/Chicago|New Iberia|Acadiana Regional Airport|KARA
ARB|MI|America/Detroit|Ann Arbor|Ann Arbor Municipal Airport|KARB
ARC|AK|America/Anchorage|Arctic Village|Arctic Village Airport|PARC
ARE|PR|America/Puerto_Rico|Arecibo|Antonio/Nery/Juarbe Pol Airport|TJAB
ARG|AR|America/Chicago|Walnut Ridge|Walnut Ridge Regional Airport|KARG
ART|NY|America/New_York|Watertown|Watertown International Airport|KART
ARV|WI|America/Chicago|Minocqua-Woodruff|Lakeland/Noble F Lee Memorial Field|KARV
ASE|CO|America/Denver|Aspen|Aspen-Pitkin County/Sardy Field|KASE
ASH|NH|America/New_York|Nashua|Boire Field|KASH
ASL|TX|America/Chicago|Marshall|Harrison County Airport|KASL
ASN|AL|America/Chicago|Talladega|Talladega Municipal Airport|KASN
ASQ|NV|America/Los_Angeles|Austin|Austin Airport|KASQ KTMT
AST|OR|America/Los_Angeles|Astoria|Astoria Regional Airport|KAST
ASX|WI|America/Chicago|Ashland|John F Kennedy Memorial Airport|KASX
ASY|ND|America/Chicago|Ashley|Ashley Municipal Airport|KASY
ATE|OK|America/Chicago|Antlers|Antlers Municipal Airport|
ATK|AK|America/Anchorage|Atqasuk|Atqasuk Edward Burnell Sr Memorial Airport|PATQ
ATL|GA|America/New_York|Atlanta|Hartsfield/Jackson Atlanta International Airport|KATL
ATO|OH|America/New_York|Athens/Albany|Ohio University Airport|KATO KUNI
ATS|NM|America/Denver|Artesia|Artesia Municipal Airport|KATS
ATT|AK|America/Nome|Atmautluak|Atmautluak Airport|PAAB
ATU|AK|America/Adak|Attu|Casco Cove Cgs Airport|PAAT
ATW|WI|America/Chicago|Appleton|Appleton International Airport|KATW
ATY|SD|America/Chicago|Watertown|Watertown Regional Airport|KATY
AUG|ME|America/New_York|Augusta|Augusta State Airport|KAUG
AUK|AK|America/Anchorage|Alakanuk|Alakanuk Airport|PAUK
AUM|MN|America/Chicago|Austin|Austin Municipal Airport|KAUM
AUN|CA|America/Los_Angeles|Auburn|Auburn Municipal Airport|KAUN
AUO|AL|America/Chicago|Auburn|Auburn University Regional Airport|KAUO
AUS|TX|America/Chicago|Austin|Austin-Bergstrom International Airport|KAUS
AUW|WI|America/Chicago|Wausau|Wausau Downtown Airport|KAUW
AUZ|IL|America/Chicago|Chicago/Aurora|Aurora Municipal Airport|KARR KAUZ
AVL|NC|America/New_York|Asheville|Asheville Regional Airport|KAVL
AVO|FL|America/New_York|Avon Park|Avon Park Executive Airport|KAVO
AVP|PA|America/New_York|Wilkes-Barre/Scranton|Wilkes-Barre/Scranton International Airport|KAVP
AVW|AZ|America/Phoenix|Marana|Marana Regional Airport|AVQ KAVQ KAVW
AVX|CA|America/Los_Angeles|Avalon|Catalina Airport|KAVX
AWK|UM|Pacific/Wake|Wake Island|Wake Island Airfield|PWAK
AWM|AR|America/Chicago|West Memphis|West Memphis Municipal Airport|KAWM
AXB|NY|America/New_York|Alexandria Bay|Maxson Airfield|
AXG|IA|America/Chicago|Algona|Algona Municipal Airport|KAXA KAXG
AXN|MN|America/Chicago|Alexandria|Alexandria Regional/Chandler Field|KAXN
AXS|OK|America/Chicago|Altus|Altus/Quartz Mountain Regional Airport|KAXS
AXV|OH|America/New_York|Wapakoneta|Neil Armstrong Airport|KAXV
AXX|NM|America/Denver|Angel Fire|Angel Fire Airport|KAXX
AYS|GA|America/New_York|Waycross|Waycross-Ware County Airport|KAYS
AZA|AZ|America/Phoenix|Phoenix|Mesa Gateway Airport|KAZA KIWA
AZO|MI|America/Detroit|Kalamazoo|Kalamazoo/Battle Creek International Airport|KAZO
BAB|CA|America/Los_Angeles|Marysville|Beale Afb Airport|KBAB
BAD|LA|America/Chicago|Bossier City|Barksdale Afb Airport|KBAD
BAF|MA|America/New_York|Westfield/Springfield|Westfield-Barnes Regional Airport|KBAF
BAM|NV|America/Los_Angeles|Battle Mountain|Battle Mountain Airport|KBAM
BBB|MN|America/Chicago|Benson|Benson Municipal Airport|KBBB
BBC|TX|America/Chicago|Bay City|Bay City Regional Airport|BYY KBBC KBYY
BBD|TX|America/Chicago|Brady|Curtis Field|KBBD
BBW|NE|America/Chicago|Broken Bow|Broken Bow Municipal/Keith Glaze Field|KBBW
BBX|PA|America/New_York|Philadelphia|Wings Field|KBBX KLOM LOM
BCB|VA|America/New_York|Blacksburg|Virginia Tech/Montgomery Executive Airport|KBCB
BCC|AK|America/Anchorage|Bear Creek|Bear Creek 3 Airport|
BCE|UT|America/Denver|Bryce Canyon|Bryce Canyon Airport|KBCE
BCS|LA|America/Chicago|Belle Chasse|Southern Seaplane Airport|
BCT|FL|America/New_York|Boca Raton|Boca Raton Airport|KBCT
BDE|MN|America/Chicago|Baudette|Baudette International Airport|KBDE
BDF|IL|America/Chicago|Bradford|Rinkenberger Airport|
BDG|UT|America/Denver|Blanding|Blanding Municipal Airport|KBDG
BDL|CT|America/New_York|Windsor Locks|Bradley International Airport|KBDL
BDR|CT|America/New_York|Bridgeport|Bridgeport/Sikorsky Airport|KBDR
BDX|MT|America/Denver|Broadus|Broadus Airport|
BDY|OR|America/Los_Angeles|Bandon|Bandon State Airport|
BEC|KS|America/Chicago|Wichita|Beech Factory Airport|KBEC
BED|MA|America/New_York|Bedford|Laurence G Hanscom Field|KBED
BEH|MI|America/Detroit|Benton Harbor|Southwest Michigan Regional Airport|KBEH
BET|AK|America/Anchorage|Bethel|Bethel Airport|PABE
BFD|PA|America/New_York|Bradford|Bradford Regional Airport|KBFD
BFF|NE|America/Denver|Scottsbluff|Scottsbluff/Western Nebraska Regional/Wm  B Heilig Field|KBFF
BFG|UT|America/Denver|Glen Canyon Natl Rec Area|Bullfrog Basin Airport|
BFI|WA|America/Los_Angeles|Seattle|Boeing Field/King County International Airport|KBFI
BFK|CO|America/Denver|Aurora|Buckley Space Force Base Airport|BKF KBKF
BFL|CA|America/Los_Angeles|Bakersfield|Meadows Field|KBFL
BFM|AL|America/Chicago|Mobile|Mobile International Airport|KBFM
BFP|PA|America/New_York|Beaver Falls|Beaver County Airport|KBFP KBVI
BFR|IN|America/Indiana/Indianapolis|Bedford|Virgil I Grissom Municipal Airport|KBFR
BFT|SC|America/New_York|Beaufort|Beaufort Executive Airport|KARW KBFT
BGD|TX|America/Chicago|Borger|Hutchinson County Airport|KBGD
BGE|GA|America/New_York|Bainbridge|Decatur County Industrial Air Park|KBGE
BGM|NY|America/New_York|Binghamton|Greater Binghamton/Edwin A Link Field|KBGM
BGQ|AK|America/Anchorage|Big Lake|Big Lake Airport|PAGQ
BGR|ME|America/New_York|Bangor|Bangor International Airport|KBGR
BGT|AZ|America/Phoenix|Bagdad|Bagdad Airport|
BHB|ME|America/New_York|Bar Harbor|Hancock County/Bar Harbor Airport|KBHB
BHM|AL|America/Chicago|Birmingham|Birmingham-Shuttlesworth International Airport|KBHM
BID|RI|America/New_York|Block Island|Block Island State Airport|KBID
BIE|NE|America/Chicago|Beatrice|Beatrice Municipal Airport|KBIE
BIF|TX|America/Denver|Fort Bliss/El Paso/|Biggs Army Air Field (Fort Bliss) Airport|KBIF
BIG|AK|America/Anchorage|Delta Junction Ft Greely|Allen Army Air Field|PABI
BIH|CA|America/Los_Angeles|Bishop|Bishop Airport|KBIH
BIL|MT|America/Denver|Billings|Billings Logan International Airport|KBIL
BIS|ND|America/Chicago|Bismarck|Bismarck Municipal Airport|KBIS
BIX|MS|America/Chicago|Biloxi|Keesler Afb Airport|KBIX
BJC|CO|America/Denver|Denver|Rocky Mountain Metro Airport|KBJC
BJI|MN|America/Chicago|Bemidji|Bemidji Regional Airport|KBJI
BJJ|OH|America/New_York|Wooster|Wayne County Airport|KBJJ
BKC|AK|America/Anchorage|Buckland|Buckland Airport|PABL
BKD|TX|America/Chicago|Breckenridge|Stephens County Airport|KBKD
BKE|OR|America/Los_Angeles|Baker City|Baker City Municipal Airport|KBKE
BKG|MO|America/Chicago|Branson|Branson Airport|KBBG KBKG
BKH|HI|Pacific/Honolulu|Kekaha,Kauai|Barking Sands Pmrf Airport|PHBK
BKL|OH|America/New_York|Cleveland|Burke Lakefront Airport|KBKL
BKT|VA|America/New_York|Blackstone|Allan C Perkinson/Blackstone Army Air Field|KBKT
BKW|WV|America/New_York|Beckley|Raleigh County Memorial Airport|KBKW
BKX|SD|America/Chicago|Brookings|Brookings Regional Airport|KBKX
BLD|NV|America/Los_Angeles|Boulder City|Boulder City Municipal Airport|KBLD KBVU
BLF|WV|America/New_York|Bluefield|Mercer County Airport|KBLF
BLH|CA|America/Los_Angeles|Blythe|Blythe Airport|KBLH
BLI|WA|America/Los_Angeles|Bellingham|Bellingham International Airport|KBLI
BLM|NJ|America/New_York|Belmar/Farmingdale|Monmouth Executive Airport|KBLM
BLU|CA|America/Los_Angeles|Emigrant Gap|Blue Canyon - Nyack Airport|KBLU
BLV|IL|America/Chicago|Belleville|Scott Afb/Midamerica St Louis Airport|KBLV
BMC|UT|America/Denver|Brigham City|Brigham City Regional Airport|KBMC
BMG|IN|America/Indiana/Indianapolis|Bloomington|Monroe County Airport|KBMG
BMI|IL|America/Chicago|Bloomington/Normal|Central Il Regional/Bloomington-Normal Airport|KBMI
BML|NH|America/New_York|Berlin|Berlin Regional Airport|KBML
BMT|TX|America/Chicago|Beaumont|Beaumont Municipal Airport|KBMT
BMX|AK|America/Anchorage|Big Mountain|Big Mountain Airport|PABM
BNA|TN|America/Chicago|Nashville|Nashville International Airport|KBNA
BNG|CA|America/Los_Angeles|Banning|Banning Municipal Airport|KBNG
BNL|SC|America/New_York|Barnwell|Barnwell Regional Airport|KBNL
BNO|OR|America/Los_Angeles|Burns|Burns Municipal Airport|KBNO
BNW|IA|America/Chicago|Boone|Boone Municipal Airport|KBNW
BOI|ID|America/Boise|Boise|Boise Air Trml/Gowen Field|KBOI
BOK|OR|America/Los_Angeles|Brookings|Brookings Airport|KBOK
BOS|MA|America/New_York|Boston|General Edward Lawrence Logan International Airport|KBOS
BOW|FL|America/New_York|Bartow|Bartow Executive Airport|KBOW
BPI|WY|America/Denver|Big Piney|Miley Memorial Field|KBPI
BPT|TX|America/Chicago|Beaumont/Port Arthur|Jack Brooks Regional Airport|KBPT
BQK|GA|America/New_York|Brunswick|Brunswick Golden Isles Airport|KBQK
BQN|PR|America/Puerto_Rico|Aguadilla|Rafael Hernandez Airport|TJBQ
BRD|MN|America/Chicago|Brainerd|Brainerd Lakes Regional Airport|KBRD
BRL|IA|America/Chicago|Burlington|Southeast Iowa Regional Airport|KBRL
BRO|TX|America/Chicago|Brownsville|Brownsville/South Padre Island International Airport|KBRO
BRW|AK|America/Anchorage|Utqiagvik|Wiley Post-Will Rogers Memorial Airport|PABR
BRY|KY|America/New_York|Bardstown|Samuels Field|KBRY
BSF|HI|Pacific/Honolulu|Camp Pohakuloa|Bradshaw Army Airfield|PHSF
BSQ|AZ|America/Phoenix|Bisbee|Bisbee Municipal Airport|
BSW|AK|America/Anchorage|Boswell Bay|Boswell Bay Airport|
BTF|UT|America/Denver|Bountiful|Skypark Airport|KBTF
BTI|AK|America/Anchorage|Barter Island|Barter Island Airport|PABA
BTL|MI|America/Detroit|Battle Creek|Battle Creek Executive At Kellogg Field|KBTL
BTM|MT|America/Denver|Butte|Bert Mooney Airport|KBTM
BTN|SC|America/New_York|Bennettsville|Marlboro County Jetport/H E Avent Field|KBBP
BTP|PA|America/New_York|Butler|Pittsburgh/Butler Regional Airport|KBTP
BTR|LA|America/Chicago|Baton Rouge|Baton Rouge Metro, Ryan Field|KBTR
BTT|AK|America/Anchorage|Bettles|Bettles Airport|PABT
BTV|VT|America/New_York|Burlington|Patrick Leahy Burlington International Airport|KBTV
BTY|NV|America/Los_Angeles|Beatty|Beatty Airport|KBTY
BUB|NE|America/Chicago|Burwell|Cram Field|KBUB
BUF|NY|America/New_York|Buffalo|Buffalo Niagara International Airport|KBUF
BUM|MO|America/Chicago|Butler|Butler Memorial Airport|KBUM
BUR|CA|America/Los_Angeles|Burbank|Hollywood Burbank Airport|KBUR
BVO|OK|America/Chicago|Bartlesville|Bartlesville Municipal Airport|KBVO
BVU|AK|America/Anchorage|Beluga|Beluga Airport|PABG
BVX|AR|America/Chicago|Batesville|Batesville Regional Airport|KBVX
BVY|MA|America/New_York|Beverly|Beverly Regional Airport|KBVY
BWC|CA|America/Los_Angeles|Brawley|Brawley Municipal Airport|KBWC
BWD|TX|America/Chicago|Brownwood|Brownwood Regional Airport|KBWD
BWG|KY|America/Chicago|Bowling Green|Bowling Green-Warren County Regional Airport|KBWG
BWI|MD|America/New_York|Baltimore|Baltimore/Washington International Thurgood Marshall Airport|KBWI
BWL|OK|America/Chicago|Blackwell|Blackwell-Tonkawa Municipal Airport|KBKN KBWL
BXA|LA|America/Chicago|Bogalusa|George R Carr Memorial Air Field|KBXA
BXK|AZ|America/Phoenix|Buckeye|Buckeye Municipal Airport|KBXK
BXS|CA|America/Los_Angeles|Borrego Springs|Borrego Valley Airport|
BYA|AK|America/Anchorage|Boundary|Boundary Airport|KBYA
BYG|WY|America/Denver|Buffalo|Johnson County Airport|KBYG
BYH|AR|America/Chicago|Blytheville|Arkansas International Airport|KBYH
BYI|ID|America/Boise|Burley|Burley Municipal Airport|KBYI
BYS|CA|America/Los_Angeles|Fort Irwin/Barstow|Bicycle Lake Army Air Field|KBYS
BYW|WA|America/Los_Angeles|Blakely Island|Blakely Island Airport|
BZF|CA|America/Los_Angeles|Redding|Benton Field|
BZN|MT|America/Denver|Bozeman|Bozeman Yellowstone International Airport|KBZN
BZT|TX|America/Chicago|Brazoria|Eagle Air Park|
CAD|MI|America/Detroit|Cadillac|Wexford County Airport|KCAD
CAE|SC|America/New_York|Columbia|Columbia Metro Airport|KCAE
CAK|OH|America/New_York|Akron|Akron-Canton Regional Airport|KCAK
CAO|NM|America/Denver|Clayton|Clayton Municipal Airpark|KCAO
CAR|ME|America/New_York|Caribou|Caribou Municipal Airport|KCAR
CBE|MD|America/New_York|Cumberland|Greater Cumberland Regional Airport|KCBE
CBF|IA|America/Chicago|Council Bluffs|Council Bluffs Municipal Airport|KCBF
CBK|KS|America/Chicago|Colby|Shalz Field|KCBK
CBM|MS|America/Chicago|Columbus|Columbus Afb Airport|KCBM
CCB|CA|America/Los_Angeles|Upland|Cable Airport|KCCB
CCG|TX|America/Chicago|Crane|Crane County Airport|
CCR|CA|America/Los_Angeles|Concord|Buchanan Field|KCCR
CCY|IA|America/Chicago|Charles City|Northeast Iowa Regional Airport|KCCY
CDB|AK|America/Anchorage|Cold Bay|Cold Bay Airport|PACD
CDC|UT|America/Denver|Cedar City|Cedar City Regional Airport|KCDC
CDH|AR|America/Chicago|Camden|Harrell Field|KCDH
CDK|FL|America/New_York|Cedar Key|George T Lewis Airport|KCDK
CDL|AK|America/Anchorage|Candle|Candle 2 Airport|
CDN|SC|America/New_York|Camden|Woodward Field|KCDN
CDR|NE|America/Denver|Chadron|Chadron Municipal Airport|KCDR
CDS|TX|America/Chicago|Childress|Childress Municipal Airport|KCDS
CDV|AK|America/Anchorage|Cordova|Merle K (Mudhole) Smith Airport|PACV
CDW|NJ|America/New_York|Caldwell|Essex County Airport|KCDW
CEA|KS|America/Chicago|Wichita|Cessna Acft Field|KCEA
CEC|CA|America/Los_Angeles|Crescent City|Jack Mc Namara Field|KCEC
CEF|MA|America/New_York|Springfield/Chicopee|Westover Arb/Metro Airport|KCEF
CEM|AK|America/Anchorage|Central|Central Airport|PACE
CEU|SC|America/New_York|Clemson|Oconee County Regional Airport|KCEU
CEV|IN|America/Indiana/Indianapolis|Connersville|Mettel Field|KCEV
CEW|FL|America/Chicago|Crestview|Bob Sikes Airport|KCEW
CEX|AK|America/Anchorage|Chena Hot Springs|Chena Hot Springs Airport|
CEY|KY|America/Chicago|Murray|Kyle-Oakley Field|KCEY
CEZ|CO|America/Denver|Cortez|Cortez Municipal Airport|KCEZ
CFD|TX|America/Chicago|Bryan|Coulter Field|KCFD
CFT|AZ|America/Phoenix|Clifton/Morenci|Greenlee County Airport|KCFT
CFV|KS|America/Chicago|Coffeyville|Coffeyville Municipal Airport|KCFV
CGA|AK|America/Anchorage|Craig|Craig Seaplane Base|KCGA
CGE|MD|America/New_York|Cambridge|Cambridge-Dorchester Regional Airport|KCGE
CGF|OH|America/New_York|Cleveland|Cuyahoga County Airport|KCGF
CGI|MO|America/Chicago|Cape Girardeau|Cape Girardeau Regional Airport|KCGI
CGS|MD|America/New_York|College Park|College Park Airport|KCGS
CGZ|AZ|America/Phoenix|Casa Grande|Casa Grande Municipal Airport|KCGZ
CHA|TN|America/New_York|Chattanooga|Lovell Field|KCHA
CHK|OK|America/Chicago|Chickasha|Chickasha Municipal Airport|KCHK
CHL|ID|America/Boise|Challis|Challis Airport|KCHL KLLJ
CHO|VA|America/New_York|Charlottesville|Charlottesville-Albemarle Airport|KCHO
CHP|AK|America/Anchorage|Circle Hot Springs|Circle Hot Springs Airport|KCHP
CHS|SC|America/New_York|Charleston|Charleston Afb/International Airport|KCHS
CHU|AK|America/Anchorage|Chuathbaluk|Chuathbaluk Airport|PACH
CHZ|OR|America/Los_Angeles|Chiloquin|Chiloquin State Airport|
CIC|CA|America/Los_Angeles|Chico|Chico Regional Airport|KCIC
CID|IA|America/Chicago|Cedar Rapids|The Eastern Iowa Airport|KCID
CIG|CO|America/Denver|Craig|Craig-Moffat Airport|KCAG KCIG
CIK|AK|America/Anchorage|Chalkyitsik|Chalkyitsik Airport|PACI
CIL|AK|America/Nome|Council|Council Airport|
CIN|IA|America/Chicago|Carroll|Arthur N Neu Airport|KCIN
CIR|IL|America/Chicago|Cairo|Cairo Regional Airport|KCIR
CIU|MI|America/New_York|Sault Ste Marie|Chippewa County International Airport|KCIU
CKA|OK|America/Chicago|Cherokee|Kegelman Af Aux Field|KCKA
CKB|WV|America/New_York|Clarksburg|North Central West Virginia Airport|KCKB
CKD|AK|America/Anchorage|Crooked Creek|Crooked Creek Airport|PACJ
CKE|CA|America/Los_Angeles|Lakeport|Lampson Field|
CKK|AR|America/Chicago|Ash Flat|Sharp County Regional Airport|CVK KCKK KCVK
CKM|MS|America/Chicago|Clarksdale|Fletcher Field|KCKM
CKN|MN|America/Chicago|Crookston|Crookston Municipal/Kirkwood Field|KCKN
CKU|AK|America/Anchorage|Cordova|Cordova Municipal Airport|KCKU
CKV|TN|America/Chicago|Clarksville|Outlaw Field|KCKV
CKX|AK|America/Anchorage|Chicken|Chicken Airport|PAAY
CLD|CA|America/Los_Angeles|Carlsbad|Mc Clellan-Palomar Airport|KCLD KCRQ
CLE|OH|America/New_York|Cleveland|Cleveland-Hopkins International Airport|KCLE
CLG|CA|America/Los_Angeles|Coalinga|New Coalinga Municipal Airport|
CLI|WI|America/Chicago|Clintonville|Clintonville Municipal Airport|KCLI
CLK|OK|America/Chicago|Clinton|Clinton Regional Airport|KCLK
CLL|TX|America/Chicago|College Station|Easterwood Field|KCLL
CLM|WA|America/Los_Angeles|Port Angeles|William R Fairchild International Airport|KCLM
CLP|AK|America/Anchorage|Clarks Point|Clarks Point Airport|PFCL
CLR|CA|America/Los_Angeles|Calipatria|Cliff Hatfield Memorial Airport|KCLR
CLS|WA|America/Los_Angeles|Chehalis|Chehalis-Centralia Airport|KCLS
CLT|NC|America/New_York|Charlotte|Charlotte/Douglas International Airport|KCLT
CLU|IN|America/Indiana/Indianapolis|Columbus|Columbus Municipal Airport|BAK KBAK KCLU
CLW|FL|America/New_York|Clearwater|Clearwater Executive Airport|KCLW
CMH|OH|America/New_York|Columbus|John Glenn Columbus International Airport|KCMH
CMI|IL|America/Chicago|Champaign/Urbana|University Of Illinois/Willard Airport|KCMI
CMX|MI|America/New_York|Hancock|Houghton County Memorial Airport|KCMX
CMY|WI|America/Chicago|Sparta|Sparta/Fort Mc Coy Airport|KCMY
CNE|CO|America/Denver|Canon City|Fremont County Airport|
CNH|NH|America/New_York|Claremont|Claremont Municipal Airport|KCNH
CNK|KS|America/Chicago|Concordia|Blosser Municipal Airport|KCNK
CNM|NM|America/Denver|Carlsbad|Cavern City Air Trml Airport|KCNM
CNO|CA|America/Los_Angeles|Chino|Chino Airport|KCNO
CNU|KS|America/Chicago|Chanute|Chanute Martin Johnson Airport|KCNU
CNW|TX|America/Chicago|Waco|Tstc Waco Airport|KCNW
CNY|UT|America/Denver|Moab|Canyonlands Regional Airport|KCNY
COA|CA|America/Los_Angeles|Columbia|Columbia Airport|
COD|WY|America/Denver|Cody|Yellowstone Regional Airport|KCOD
COE|ID|America/Los_Angeles|Coeur D'Alene|Coeur D'Alene Airport|KCOE
COF|FL|America/New_York|Cocoa Beach|Patrick Space Force Base Airport|KCOF
COI|FL|America/New_York|Merritt Island|Merritt Island Airport|KCOI
COM|TX|America/Chicago|Coleman|Coleman Municipal Airport|KCOM
CON|NH|America/New_York|Concord|Concord Municipal Airport|KCON
COP|NY|America/New_York|Cooperstown|Cooperstown-Westville Airport|
COS|CO|America/Denver|Colorado Springs|City Of Colorado Springs Municipal Airport|KCOS
COT|TX|America/Chicago|Cotulla|Cotulla-La Salle County Airport|KCOT
COU|MO|America/Chicago|Columbia|Columbia Regional Airport|KCOU
CPM|CA|America/Los_Angeles|Compton|Compton/Woodley Airport|KCPM
CPR|WY|America/Denver|Casper|Casper/Natrona County International Airport|KCPR
CPS|IL|America/Chicago|Cahokia/St Louis|St Louis Downtown Airport|KCPS
CPX|PR|America/Puerto_Rico|Isla De Culebra|Benjamin Rivera Noriega Airport|TJCP
CRE|SC|America/New_York|North Myrtle Beach|Grand Strand Airport|KCRE
CRG|FL|America/New_York|Jacksonville|Jacksonville Executive At Craig Airport|KCRG
CRP|TX|America/Chicago|Corpus Christi|Corpus Christi International Airport|KCRP
CRS|TX|America/Chicago|Corsicana|C David Campbell Field-Corsicana Municipal Airport|KCRS
CRT|AR|America/Chicago|Crossett|Z M Jack Stell Field|KCRT
CRW|WV|America/New_York|Charleston|West Virginia International Yeager Airport|KCRW
CRX|MS|America/Chicago|Corinth|Roscoe Turner Airport|KCRX
CSE|CO|America/Denver|Crested Butte|Crested Butte Airpark|
CSG|GA|America/New_York|Columbus|Columbus Airport|KCSG
CSM|OK|America/Chicago|Burns Flat|Infinity One Oklahoma Spaceport Airport|KCSM
CSN|NV|America/Los_Angeles|Carson City|Carson City Airport|KCSN KCXP
CSQ|IA|America/Chicago|Creston|Creston Municipal Airport|KCSQ
CSV|TN|America/Chicago|Crossville|Crossville Memorial-Whitson Field|KCSV
CTB|MT|America/Denver|Cut Bank|Cut Bank International Airport|KCTB
CTH|PA|America/New_York|Coatesville|Chester County G O Carlson Airport|KCTH KMQS
CTK|IL|America/Chicago|Canton|Ingersoll Airport|KCTK
CTO|NY|America/New_York|Calverton|Calverton Executive Airpark|
CTW|AZ|America/Phoenix|Cottonwood|Cottonwood Airport|
CTX|NY|America/New_York|Cortland|Cortland County/Chase Field|
CTY|FL|America/New_York|Cross City|Cross City Airport|KCTY
CTZ|NC|America/New_York|Clinton|Clinton-Sampson County Airport|KCTZ
CUB|SC|America/New_York|Columbia|Jim Hamilton L B Owens Airport|KCUB
CUH|OK|America/Chicago|Cushing|Cushing Municipal Airport|KCUH
CUS|NM|America/Denver|Columbus|Columbus Municipal Airport|
CVG|KY|America/New_York|Covington|Cincinnati/Northern Kentucky International Airport|KCVG
CVN|NM|America/Denver|Clovis|Clovis Regional Airport|KCVN
CVO|OR|America/Los_Angeles|Corvallis|Corvallis Municipal Airport|KCVO
CVS|NM|America/Denver|Clovis|Cannon Afb Airport|KCVS
CWA|WI|America/Chicago|Mosinee|Central Wisconsin Airport|KCWA
CWF|LA|America/Chicago|Lake Charles|Chennault International Airport|KCWF
CWI|IA|America/Chicago|Clinton|Clinton Municipal Airport|KCWI
CWS|WA|America/Los_Angeles|Center Island|Center Island Airport|
CWX|AZ|America/Phoenix|Willcox|Cochise County Airport|
CXC|AK|America/Anchorage|Chitina|Chitina Airport|PAAX
CXF|AK|America/Anchorage|Coldfoot|Coldfoot Airport|PACX
CXL|CA|America/Los_Angeles|Calexico|Calexico International Airport|KCXL
CXO|TX|America/Chicago|Houston|Conroe/North Houston Regional Airport|KCXO
CYF|AK|America/Anchorage|Chefornak|Chefornak Airport|PACK
CYS|WY|America/Denver|Cheyenne|Cheyenne Regional/Jerry Olson Field|KCYS
CYT|AK|America/Anchorage|Yakataga|Yakataga Airport|
CZC|AK|America/Anchorage|Copper Center|Copper Center 2 Airport|
CZF|AK|America/Anchorage|Cape Romanzof|Cape Romanzof Lrrs Airport|PACZ
CZK|OR|America/Los_Angeles|Cascade Locks|Cascade Locks State Airport|KCZK
CZN|AK|America/Anchorage|Chisana|Chisana Airport|KCZN
CZO|AK|America/Anchorage|Chistochina|Chistochina Airport|KCZO
CZT|TX|America/Chicago|Carrizo Springs|Dimmit County Airport|KCZT
DAA|VA|America/New_York|Fort Belvoir|Davison Army Air Field|KDAA
DAB|FL|America/New_York|Daytona Beach|Daytona Beach International Airport|KDAB
DAG|CA|America/Los_Angeles|Daggett|Barstow-Daggett Airport|KDAG
DAL|TX|America/Chicago|Dallas|Dallas Love Field|KDAL
DAN|VA|America/New_York|Danville|Danville Regional Airport|KDAN
DAY|OH|America/New_York|Dayton|James M Cox Dayton International Airport|KDAY
DBN|GA|America/New_York|Dublin|W H 'Bud' Barron Airport|KDBN
DBQ|IA|America/Chicago|Dubuque|Dubuque Regional Airport|KDBQ
DBS|ID|America/Boise|Dubois|Dubois Municipal Airport|
DCA|VA|America/New_York|Washington|Ronald Reagan Washington Ntl Airport|KDCA
DCK|AK|America/Anchorage|Dahl Creek|Dahl Creek Airport|PODC
DCU|AL|America/Chicago|Decatur|Pryor Field Regional Airport|KDCU
DDC|KS|America/Chicago|Dodge City|Dodge City Regional Airport|KDDC
DEC|IL|America/Chicago|Decatur|Decatur Airport|KDEC
DEH|IA|America/Chicago|Decorah|Decorah Municipal Airport|KDEH
DEN|CO|America/Denver|Denver|Denver International Airport|KDEN
DET|MI|America/Detroit|Detroit|Coleman A Young Municipal Airport|KDET
DFI|OH|America/New_York|Defiance|Defiance Memorial Airport|KDFI
DFW|TX|America/Chicago|Dallas-Fort Worth|Dallas-Fort Worth International Airport|KDFW
DGL|AZ|America/Phoenix|Douglas|Douglas Municipal Airport|KDGL
DGN|VA|America/New_York|Dahlgren|Dahlgren Nsf Airport|KDGN KNDY
DGW|WY|America/Denver|Douglas|Converse County Airport|KDGW
DHN|AL|America/Chicago|Dothan|Dothan Regional Airport|KDHN
DHT|TX|America/Chicago|Dalhart|Dalhart Municipal Airport|KDHT
DIK|ND|America/Denver|Dickinson|Dickinson/Theodore Roosevelt Regional Airport|KDIK
DJN|AK|America/Anchorage|Delta Junction|Delta Junction Airport|
DKK|NY|America/New_York|Dunkirk|Chautauqua County/Dunkirk Airport|KDKK
DLF|TX|America/Chicago|Del Rio|Laughlin Afb Airport|KDLF
DLG|AK|America/Anchorage|Dillingham|Dillingham Airport|PADL
DLH|MN|America/Chicago|Duluth|Duluth International Airport|KDLH
DLL|SC|America/New_York|Dillon|Dillon County Airport|KDLC
DLN|MT|America/Denver|Dillon|Dillon Airport|KDLN
DLS|OR|America/Los_Angeles|The Dalles|Columbia Gorge Regional/The Dalles Municipal Airport|KDLS
DMA|AZ|America/Phoenix|Tucson|Davis Monthan Afb Airport|KDMA
DMN|NM|America/Denver|Deming|Deming Municipal Airport|KDMN
DMO|MO|America/Chicago|Sedalia|Sedalia Regional Airport|KDMO
DNL|GA|America/New_York|Augusta|Daniel Field|KDNL
DNN|GA|America/New_York|Dalton|Dalton Municipal Airport|KDNN
DNS|IA|America/Chicago|Denison|Denison Municipal Airport|KDNS
DNV|IL|America/Chicago|Danville|Vermilion Regional Airport|KDNV
DOV|DE|America/New_York|Dover|Dover Afb Airport|KDOV
DPA|IL|America/Chicago|Chicago/West Chicago|Dupage Airport|KDPA
DPG|UT|America/Denver|Dugway Proving Ground|Michael Army Air Field (Dugway Proving Ground) Airport|KDPG
DRA|NV|America/Los_Angeles|Mercury|Desert Rock Airport|
DRE|MI|America/New_York|Drummond Island|Drummond Island Airport|DRM KDRE KDRM
DRF|AK|America/Anchorage|Kenai|Drift River Airport|
DRG|AK|America/Anchorage|Deering|Deering Airport|PADE
DRI|LA|America/Chicago|De Ridder|Beauregard Regional Airport|KDRI
DRO|CO|America/Denver|Durango|Durango-La Plata County Airport|KDRO
DRT|TX|America/Chicago|Del Rio|Del Rio International Airport|KDRT
DRU|MT|America/Denver|Drummond|Drummond Airport|
DSI|FL|America/Chicago|Destin|Destin Executive Airport|DTS KDSI KDTS
DSM|IA|America/Chicago|Des Moines|Des Moines International Airport|KDSM
DSV|NY|America/New_York|Dansville|Dansville Municipal Airport|KDSV
DTA|UT|America/Denver|Delta|Delta Municipal Airport|KDTA
DTH|CA|America/Los_Angeles|Death Valley National Park|Furnace Creek Airport|
DTL|MN|America/Chicago|Detroit Lakes|Detroit Lakes/Wething Field|KDTL
DTN|LA|America/Chicago|Shreveport|Shreveport Downtown Airport|KDTN
DTR|WA|America/Los_Angeles|Anacortes|Decatur Shores Airport|
DTW|MI|America/New_York|Detroit|Detroit Metro Wayne County Airport|KDTW
DUA|OK|America/Chicago|Durant|Durant Regional/Eaker Field|KDUA
DUC|OK|America/Chicago|Duncan|Halliburton Field|KDUC
DUF|NC|America/New_York|Corolla|Pine Island Airport|
DUG|AZ|America/Phoenix|Douglas Bisbee|Bisbee Douglas International Airport|KDUG
DUJ|PA|America/New_York|Dubois|Dubois Regional Airport|KDUJ
DUT|AK|America/Anchorage|Unalaska|Unalaska Airport|PADU
DVL|ND|America/Chicago|Devils Lake|Devils Lake Regional Airport|KDVL
DVN|IA|America/Chicago|Davenport|Davenport Municipal Airport|KDVN
DVT|AZ|America/Phoenix|Phoenix|Phoenix Deer Valley Airport|KDVT
DWH|TX|America/Chicago|Houston|David Wayne Hooks Memorial Airport|KDWH
DXE|MS|America/Chicago|Madison|Bruce Campbell Field|KMBO
DXR|CT|America/New_York|Danbury|Danbury Municipal Airport|KDXR
DYL|PA|America/New_York|Doylestown|Doylestown Airport|KDYL
DYS|TX|America/Chicago|Abilene|Dyess Afb Airport|KDYS
EAA|AK|America/Anchorage|Eagle|Eagle Airport|PAEG
EAN|WY|America/Denver|Wheatland|Phifer Airfield|KEAN
EAR|NE|America/Chicago|Kearney|Kearney Regional Airport|KEAR
EAT|WA|America/Los_Angeles|Wenatchee|Pangborn Memorial Airport|KEAT
EAU|WI|America/Chicago|Eau Claire|Chippewa Valley Regional Airport|KEAU
EBS|IA|America/Chicago|Webster City|Webster City Municipal Airport|KEBS
ECA|MI|America/New_York|East Tawas|Iosco County Airport|
ECG|NC|America/New_York|Elizabeth City|Elizabeth City Cg Air Station/Regional Airport|KECG
ECP|FL|America/Chicago|Panama City|Northwest Florida Beaches International Airport|KECP
ECS|WY|America/Denver|Newcastle|Mondell Field|KECS
EDC|TX|America/Chicago|Austin|Austin Executive Airport|KEDC
EDE|NC|America/New_York|Edenton|Northeastern Regional Airport|KEDE
EDF|AK|America/Anchorage|Anchorage|Elmendorf Afb Airport|PAED
EDK|KS|America/Chicago|El Dorado|El Dorado/Capt Jack Thomas Memorial Airport|EQA KEDK KEQA
EDW|CA|America/Los_Angeles|Edwards|Edwards Afb Airport|KEDW
EED|CA|America/Los_Angeles|Needles|Needles Airport|KEED
EEK|AK|America/Anchorage|Eek|Eek Airport|PAEE
EEN|NH|America/New_York|Keene|Dillant/Hopkins Airport|KEEN
EFD|TX|America/Chicago|Houston|Ellington Airport|KEFD
EFK|VT|America/New_York|Newport|Northeast Kingdom International Airport|KEFK
EFW|IA|America/Chicago|Jefferson|Jefferson Municipal Airport|KEFW
EGE|CO|America/Denver|Eagle|Eagle County Regional Airport|KEGE
EGI|FL|America/Chicago|Crestview|Duke Field,(Eglin Af Aux Nr 3) Airport|KEGI
EGP|TX|America/Chicago|Eagle Pass|Maverick County Memorial International Airport|
EGV|WI|America/Chicago|Eagle River|Eagle River Union Airport|KEGV
EGX|AK|America/Anchorage|Egegik|Egegik Airport|PAII
EHM|AK|America/Anchorage|Cape Newenham|Cape Newenham Lrrs Airport|PAEH
EIL|AK|America/Anchorage|Fairbanks|Eielson Afb Airport|PAEI
EKA|CA|America/Los_Angeles|Eureka|Murray Field|KEKA
EKI|IN|America/Indiana/Indianapolis|Elkhart|Elkhart Municipal Airport|EKM KEKI KEKM
EKN|WV|America/New_York|Elkins|Elkins/Randolph County (Jennings Randolph Field) Airport|KEKN
EKO|NV|America/Los_Angeles|Elko|Elko Regional Airport|KEKO
EKX|KY|America/New_York|Elizabethtown|Addington Field|KEKX
ELA|TX|America/Chicago|Eagle Lake|Eagle Lake Airport|KELA
ELD|AR|America/Chicago|El Dorado|South Arkansas Regional At Goodwin Field|KELD
ELI|AK|America/Anchorage|Elim|Elim Airport|PFEL
ELK|OK|America/Chicago|Elk City|Elk City Regional Business Airport|KELK
ELM|NY|America/New_York|Elmira/Corning|Elmira/Corning Regional Airport|KELM
ELN|WA|America/Los_Angeles|Ellensburg|Bowers Field|KELN
ELP|TX|America/Denver|El Paso|El Paso International Airport|KELP
ELY|NV|America/Los_Angeles|Ely|Ely/Yelland Field|KELY
ELZ|NY|America/New_York|Wellsville|Wellsville Municipal/Tarantine Field|KELZ
EMK|AK|America/Anchorage|Emmonak|Emmonak Airport|PAEM
EMM|WY|America/Denver|Kemmerer|Kemmerer Municipal Airport|KEMM
EMP|KS|America/Chicago|Emporia|Emporia Municipal Airport|KEMP
EMT|CA|America/Los_Angeles|El Monte|San Gabriel Valley Airport|KEMT
ENA|AK|America/Anchorage|Kenai|Kenai Municipal Airport|PAEN
END|OK|America/Chicago|Enid|Vance Afb Airport|KEND
ENL|IL|America/Chicago|Centralia|Centralia Municipal Airport|KENL
ENN|AK|America/Anchorage|Nenana|Nenana Municipal Airport|PANN
ENV|UT|America/Denver|Wendover|Wendover Airport|KENV
ENW|WI|America/Chicago|Kenosha|Kenosha Regional Airport|KENW
EOK|IA|America/Chicago|Keokuk|Keokuk Municipal Airport|KEOK
EOS|MO|America/Chicago|Neosho|Neosho Hugh Robinson Airport|KEOS
EPG|NE|America/Chicago|Weeping Water|Browns Airport|
EPH|WA|America/Los_Angeles|Ephrata|Ephrata Municipal Airport|KEPH
ERI|PA|America/New_York|Erie|Erie International/Tom Ridge Field|KERI
ERR|NH|America/New_York|Errol|Errol Airport|KERR
ERV|TX|America/Chicago|Kerrville|Kerrville Municipal/Louis Schreiner Field|KERV
ESC|MI|America/New_York|Escanaba|Delta County Airport|KESC
ESD|WA|America/Los_Angeles|Eastsound|Orcas Island Airport|KESD KORS ORS
ESF|LA|America/Chicago|Alexandria|Esler Regional Airport|KESF
ESN|MD|America/New_York|Easton|Easton/Newnam Field|KESN
ESO|NM|America/Denver|Espanola|Ohkay Owingeh Airport|
EST|IA|America/Chicago|Estherville|Estherville Municipal Airport|KEST
ESW|WA|America/Los_Angeles|Easton|Easton State Airport|KESW
ETB|WI|America/Chicago|West Bend|West Bend Municipal Airport|KETB
ETN|TX|America/Chicago|Eastland|Eastland Municipal Airport|KETN
ETS|AL|America/Chicago|Enterprise|Enterprise Municipal Airport|EDN KEDN KETS
EUE|NV|America/Los_Angeles|Eureka|Eureka Airport|
EUF|AL|America/Chicago|Eufaula|Weedon Field|KEUF
EUG|OR|America/Los_Angeles|Eugene|Mahlon Sweet Field|KEUG
EVM|MN|America/Chicago|Eveleth|Eveleth/Virginia Municipal Airport|KEVM
EVV|IN|America/Chicago|Evansville|Evansville Regional Airport|KEVV
EVW|WY|America/Denver|Evanston|Evanston-Uinta County Burns Field|KEVW
EWB|MA|America/New_York|New Bedford|New Bedford Regional Airport|KEWB
EWK|KS|America/Chicago|Newton|Newton-City-County Airport|KEWK
EWN|NC|America/New_York|New Bern|Coastal Carolina Regional Airport|KEWN
EWR|NJ|America/New_York|Newark|Newark Liberty International Airport|KEWR
EYR|NV|America/Los_Angeles|Yerington|Yerington Municipal Airport|
EYW|FL|America/New_York|Key West|Key West International Airport|KEYW
FAF|VA|America/New_York|Fort Eustis|Felker Army Air Field|KFAF
FAI|AK|America/Anchorage|Fairbanks|Fairbanks International Airport|PAFA
FAM|MO|America/Chicago|Farmington|Farmington Regional Airport|KFAM
FAR|ND|America/Chicago|Fargo|Hector International Airport|KFAR
FAT|CA|America/Los_Angeles|Fresno|Fresno Yosemite International Airport|KFAT
FAY|NC|America/New_York|Fayetteville|Fayetteville Regional/Grannis Field|KFAY
FBG|NC|America/New_York|Fort Bragg|Simmons Army Air Field|KFBG
FBK|AK|America/Anchorage|Fairbanks/Ft Wainwright|Ladd Army Air Field|PAFB
FBL|MN|America/Chicago|Faribault|Faribault Municipal-Liz Wall Strohfus Field|KFBL
FBR|WY|America/Denver|Fort Bridger|Fort Bridger Airport|KFBR
FBY|NE|America/Chicago|Fairbury|Fairbury Municipal Airport|KFBY
FCA|MT|America/Denver|Kalispell|Glacier Park International Airport|KFCA KGPI
FCH|CA|America/Los_Angeles|Fresno|Fresno Chandler Executive Airport|KFCH
FCM|MN|America/Chicago|Minneapolis|Flying Cloud Airport|KFCM
FCS|CO|America/Denver|Fort Carson|Butts Army Air Field (Fort Carson) Airport|KFCS
FCY|AR|America/Chicago|Forrest City|Hutfly Airport|KFCY
FDK|MD|America/New_York|Frederick|Frederick Municipal Airport|KFDK
FDR|OK|America/Chicago|Frederick|Frederick Regional Airport|KFDR
FDY|OH|America/New_York|Findlay|Findlay Airport|KFDY
FEP|IL|America/Chicago|Freeport|Albertus Airport|KFEP
FET|NE|America/Chicago|Fremont|Fremont Municipal Airport|KFET
FFA|NC|America/New_York|Kill Devil Hills|First Flight Airport|KFFA
FFL|IA|America/Chicago|Fairfield|Fairfield Municipal Airport|KFFL
FFM|MN|America/Chicago|Fergus Falls|Fergus Falls Regional Airport|KFFM
FFO|OH|America/New_York|Dayton|Wright-Patterson Afb Airport|KFFO
FFT|KY|America/New_York|Frankfort|Capital City Airport|KFFT
FHU|AZ|America/Phoenix|Fort Huachuca Sierra Vista|Sierra Vista Municipal-Libby Army Air Field|KFHU
FID|NY|America/New_York|Fishers Island|Elizabeth Field|
FIL|UT|America/Denver|Fillmore|Fillmore Municipal Airport|KFIL KFOM
FKL|PA|America/New_York|Franklin|Venango Regional Airport|KFKL
FKN|VA|America/New_York|Franklin|Franklin Regional Airport|KFKN
FLD|WI|America/Chicago|Fond Du Lac|Fond Du Lac County Airport|KFLD
FLG|AZ|America/Phoenix|Flagstaff|Flagstaff Pulliam Airport|KFLG
FLL|FL|America/New_York|Fort Lauderdale|Fort Lauderdale/Hollywood International Airport|KFLL
FLO|SC|America/New_York|Florence|Florence Regional Airport|KFLO
FLP|AR|America/Chicago|Flippin|Marion County Regional Airport|KFLP
FLT|AK|America/Anchorage|Flat|Flat Airport|KFLT
FLV|KS|America/Chicago|Fort Leavenworth|Sherman Army Air Field|KFLV
FLX|NV|America/Los_Angeles|Fallon|Fallon Municipal Airport|KFLX
FME|MD|America/New_York|Fort Meade (Odenton)|Fort Meade Executive Airport|KFME
FMH|MA|America/New_York|Falmouth|Cape Cod Coast Guard Air Station|KFMH
FMN|NM|America/Denver|Farmington|Four Corners Regional Airport|KFMN
FMS|IA|America/Chicago|Fort Madison|Fort Madison Municipal Airport|FSW KFMS KFSW
FMU|OR|America/Los_Angeles|Florence|Florence Municipal Airport|
FMY|FL|America/New_York|Fort Myers|Page Field|KFMY
FNL|CO|America/Denver|Fort Collins/Loveland|Northern Colorado Regional Airport|KFNL
FNT|MI|America/New_York|Flint|Bishop International Airport|KFNT
FOB|CA|America/Los_Angeles|Fort Bragg|Fort Bragg Airport|
FOD|IA|America/Chicago|Fort Dodge|Fort Dodge Regional Airport|KFOD
FOE|KS|America/Chicago|Topeka|Topeka Regional Airport|KFOE
FOK|NY|America/New_York|Westhampton Beach|Francis S Gabreski Airport|KFOK
FPR|FL|America/New_York|Fort Pierce|Treasure Coast International Airport|KFPR
FPY|FL|America/New_York|Perry|Perry-Foley Airport|KFPY
FRD|WA|America/Los_Angeles|Friday Harbor|Friday Harbor Airport|FHR KFHR KFRD
FRG|NY|America/New_York|Farmingdale|Republic Airport|KFRG
FRH|IN|America/Indiana/Indianapolis|French Lick|French Lick Municipal Airport|KFRH
FRI|KS|America/Chicago|Fort Riley (Junction City)|Marshall Army Air Field|KFRI
FRM|MN|America/Chicago|Fairmont|Fairmont Municipal Airport|KFRM
FRN|AK|America/Anchorage|Fort Richardson (Anchorage)|Bryant Army Air Field|PAFR
FRR|VA|America/New_York|Front Royal|Front Royal-Warren County Airport|KFRR
FRY|ME|America/New_York|Fryeburg|White Mountain Regional Airport|IZG KFRY KIZG
FSD|SD|America/Chicago|Sioux Falls|Joe Foss Field|KFSD
FSI|OK|America/Chicago|Fort Sill|Henry Post Army Air Field (Fort Sill) Airport|KFSI
FSK|KS|America/Chicago|Fort Scott|Fort Scott Municipal Airport|KFSK
FSM|AR|America/Chicago|Fort Smith|Fort Smith Regional Airport|KFSM
FST|TX|America/Chicago|Fort Stockton|Fort Stockton-Pecos County Airport|KFST
FSU|NM|America/Denver|Fort Sumner|Fort Sumner Municipal Airport|KFSU
FTI|AS|Pacific/Pago_Pago|Fitiuta Village|Fitiuta Airport|NSFQ
FTK|KY|America/New_York|Fort Knox|Godman Army Air Field|KFTK
FTW|TX|America/Chicago|Fort Worth|Fort Worth Meacham International Airport|KFTW
FTY|GA|America/New_York|Atlanta|Fulton County Executive/Charlie Brown Field|KFTY
FUL|CA|America/Los_Angeles|Fullerton|Fullerton Municipal Airport|KFUL
FWA|IN|America/Indiana/Indianapolis|Fort Wayne|Fort Wayne International Airport|KFWA
FWH|TX|America/Chicago|Fort Worth|Fort Worth Nas Jrb (Carswell Field) Airport|KFWH KNFW NFW
FWL|AK|America/Anchorage|Farewell|Farewell Airport|
FXE|FL|America/New_York|Fort Lauderdale|Fort Lauderdale Executive Airport|KFXE
FXY|IA|America/Chicago|Forest City|Forest City Municipal/Trimble Field|KFXY
FYM|TN|America/Chicago|Fayetteville|Fayetteville Municipal Airport|KFYM
FYU|AK|America/Anchorage|Fort Yukon|Fort Yukon Airport|PFYU
FYV|AR|America/Chicago|Fayetteville|Drake Field|KFYV
GAB|NV|America/Los_Angeles|Gabbs|Gabbs Airport|KGAB
GAD|AL|America/Chicago|Gadsden|Northeast Alabama Regional Airport|KGAD
GAG|OK|America/Chicago|Gage|Gage Airport|KGAG
GAI|MD|America/New_York|Gaithersburg|Montgomery County Airpark|KGAI
GAL|AK|America/Anchorage|Galena|Edward G Pitka Sr Airport|PAGA
GAM|AK|America/Anchorage|Gambell|Gambell Airport|PAGM
GBD|KS|America/Chicago|Great Bend|Great Bend Municipal Airport|KGBD
GBG|IL|America/Chicago|Galesburg|Harrel W Timmons Galesburg Regional Airport|KGBG
GBH|AK|America/Anchorage|Galbraith Lake|Galbraith Lake Airport|PAGB
GBR|MA|America/New_York|Great Barrington|Great Barrington Airport|KGBR
GCC|WY|America/Denver|Gillette|Northeast Wyoming Regional Airport|KGCC
GCD|WA|America/Los_Angeles|Electric City|Grand Coulee Dam Airport|
GCK|KS|America/Chicago|Garden City|Garden City Regional Airport|KGCK
GCN|AZ|America/Phoenix|Grand Canyon|Grand Canyon Ntl Park Airport|KGCN
GCT|AZ|America/Phoenix|Whitmore|Grand Canyon Bar Ten Airstrip|
GCW|AZ|America/Phoenix|Peach Springs|Grand Canyon West Airport|
GCY|TN|America/New_York|Greeneville|Greeneville Municipal Airport|KGCY
GDC|SC|America/New_York|Greenville|Donaldson Field|GYH KGDC KGYH
GDM|MA|America/New_York|Gardner|Gardner Municipal Airport|KGDM
GDV|MT|America/Denver|Glendive|Dawson Community Airport|KGDV
GDW|MI|America/New_York|Gladwin|Gladwin Zettel Memorial Airport|KGDW
GED|DE|America/New_York|Georgetown|Delaware Coastal Airport|KGED
GEG|WA|America/Los_Angeles|Spokane|Spokane International Airport|KGEG
GEY|WY|America/Denver|Greybull|South Big Horn County Airport|KGEY
GFD|IN|America/Indiana/Indianapolis|Greenfield|Pope Field|KGFD
GFK|ND|America/Chicago|Grand Forks|Grand Forks International Airport|KGFK
GFL|NY|America/New_York|Glens Falls|Floyd Bennett Memorial Airport|KGFL
GGE|SC|America/New_York|Georgetown|Georgetown County Airport|KGGE
GGG|TX|America/Chicago|Longview|East Texas Regional Airport|KGGG
GGW|MT|America/Denver|Glasgow|Wokal Field/Glasgow-Valley County Airport|KGGW
GHM|TN|America/Chicago|Centerville|Centerville Municipal Airport|KGHM
GIF|FL|America/New_York|Winter Haven|Winter Haven Regional Airport|KGIF
GJT|CO|America/Denver|Grand Junction|Grand Junction Regional Airport|KGJT
GKN|AK|America/Anchorage|Gulkana|Gulkana Airport|PAGK
GKT|TN|America/New_York|Sevierville|Gatlinburg-Pigeon Forge Airport|KGKT
GLB|AZ|America/Phoenix|Globe|San Carlos Apache Airport|
GLD|KS|America/Denver|Goodland|Renner Field/Goodland Municipal Airport|KGLD
GLE|TX|America/Chicago|Gainesville|Gainesville Municipal Airport|KGLE
GLH|MS|America/Chicago|Greenville|Greenville Mid-Delta Airport|KGLH
GLR|MI|America/Detroit|Gaylord|Gaylord Regional Airport|KGLR
GLS|TX|America/Chicago|Galveston|Scholes International At Galveston Airport|KGLS
GLV|AK|America/Anchorage|Golovin|Golovin Airport|PAGL
GLW|KY|America/Chicago|Glasgow|Glasgow Municipal Airport|KGLW
GMT|AK|America/Anchorage|Granite Mountain|Granite Mountain Air Station|PAGZ
GMU|SC|America/New_York|Greenville|Greenville Downtown Airport|KGMU
GMV|UT|America/Denver|Monument Valley|Monument Valley Airport|
GNF|CA|America/Los_Angeles|Quincy|Gansner Field|
GNG|ID|America/Boise|Gooding|Gooding Municipal Airport|KGNG
GNT|NM|America/Denver|Grants|Grants-Milan Municipal Airport|KGNT
GNU|AK|America/Anchorage|Goodnews|Goodnews Airport|KGNU
GNV|FL|America/New_York|Gainesville|Gainesville Regional Airport|KGNV
GOK|OK|America/Chicago|Guthrie|Guthrie/Edmond Regional Airport|KGOK
GOL|OR|America/Los_Angeles|Gold Beach|Gold Beach Municipal Airport|
GON|CT|America/New_York|Groton (New London)|Groton-New London Airport|KGON
GPT|MS|America/Chicago|Gulfport|Gulfport-Biloxi International Airport|KGPT
GPZ|MN|America/Chicago|Grand Rapids|Grand Rapids/Itasca County-Gordon Newstrom Field|KGPZ
GQQ|OH|America/New_York|Galion|Galion Municipal Airport|KGQQ
GRB|WI|America/Chicago|Green Bay|Green Bay/Austin Straubel International Airport|KGRB
GRD|SC|America/New_York|Greenwood|Greenwood County Airport|KGRD
GRE|IL|America/Chicago|Greenville|Greenville Airport|KGRE
GRF|WA|America/Los_Angeles|Fort Lewis/Tacoma|Gray Army Air Field (Joint Base Lewis-Mcchord) Airport|KGRF
GRI|NE|America/Chicago|Grand Island|Central Nebraska Regional Airport|KGRI
GRK|TX|America/Chicago|Fort Hood (Killeen)|Robert Gray Army Air Field|KGRK
GRM|MN|America/Chicago|Grand Marais|Grand Marais/Cook County Airport|KCKC KGRM
GRN|NE|America/Denver|Gordon|Gordon Municipal Airport|KGRN
GRR|MI|America/New_York|Grand Rapids|Gerald R Ford International Airport|KGRR
GSB|NC|America/New_York|Goldsboro|Seymour Johnson Afb Airport|KGSB
GSH|IN|America/Indiana/Indianapolis|Goshen|Goshen Municipal Airport|KGSH
GSO|NC|America/New_York|Greensboro|Piedmont Triad International Airport|KGSO
GSP|SC|America/New_York|Greer|Greenville Spartanburg International Airport|KGSP
GST|AK|America/Anchorage|Gustavus|Gustavus Airport|PAGS
GTF|MT|America/Denver|Great Falls|Great Falls International Airport|KGTF
GTG|WI|America/Chicago|Grantsburg|Grantsburg Municipal Airport|KGTG
GTP|OR|America/Los_Angeles|Grants Pass|Grants Pass Airport|
GTR|MS|America/Chicago|Columbus/W Point/Starkville|Golden Triangle Regional Airport|KGTR
GTY|PA|America/New_York|Gettysburg|Gettysburg Regional Airport|
GUC|CO|America/Denver|Gunnison|Gunnison-Crested Butte Regional Airport|KGUC
GUF|AL|America/Chicago|Gulf Shores|Gulf Shores International/Jack Edwards Field|JKA KGUF KJKA
GUM|GU|Pacific/Guam|Tamuning|Guam International Airport|PGUM
GUP|NM|America/Denver|Gallup|Gallup Municipal Airport|KGUP
GUS|IN|America/Indiana/Indianapolis|Peru|Grissom Arb Airport|KGUS
GUY|OK|America/Chicago|Guymon|Guymon Municipal Airport|KGUY
GVE|VA|America/New_York|Gordonsville|Gordonsville Municipal Airport|KGVE
GVL|GA|America/New_York|Gainesville|Lee Gilmer Memorial Airport|KGVL
GVT|TX|America/Chicago|Greenville|Majors Airport|KGVT
GWO|MS|America/Chicago|Greenwood|Greenwood-Leflore Airport|KGWO
GWS|CO|America/Denver|Glenwood Springs|Kgws Sumers Airpark|KGWS
GWV|LA|America/Chicago|Bush|Fokker Field|
GXY|CO|America/Denver|Greeley|Greeley-Weld County Airport|KGXY
GYR|AZ|America/Phoenix|Goodyear|Phoenix Goodyear Airport|KGYR
GYY|IN|America/Chicago|Gary/Chicago|Gary/Chicago International Airport|KGYY
HAB|AL|America/Chicago|Hamilton|Marion County-Rankin Fite Airport|KHAB
HAF|CA|America/Los_Angeles|Half Moon Bay|Half Moon Bay Airport|KHAF
HAI|MI|America/Detroit|Three Rivers|Three Rivers Municipal/Dr Haines Airport|KHAI
HAO|OH|America/New_York|Hamilton|Butler County Regional/Hogan Field|KHAO
HAR|PA|America/New_York|Harrisburg|Capital City Airport|KCXY KHAR
HBB|NM|America/Denver|Hobbs|Industrial Airpark|
HBG|MS|America/Chicago|Hattiesburg|Hattiesburg Bobby L Chain Municipal Airport|KHBG
HBK|AZ|America/Phoenix|Holbrook|Holbrook Municipal Airport|
HBR|OK|America/Chicago|Hobart|Hobart Regional Airport|KHBR
HCA|TX|America/Chicago|Big Spring|Big Spring/Mc Mahon-Wrinkle Airport|KBPG KHCA
HCC|NY|America/New_York|Hudson|Columbia County Airport|
HCR|AK|America/Anchorage|Holy Cross|Holy Cross Airport|PAHC
HCW|SC|America/New_York|Cheraw|Cheraw Municipal/Lynch Bellinger Field|KCQW KHCW
HDE|NE|America/Chicago|Holdrege|Brewster Field|KHDE
HDH|HI|Pacific/Honolulu|Mokuleia|Kawaihapai Airfield|PHDH
HDN|CO|America/Denver|Hayden|Yampa Valley Airport|KHDN
HED|AK|America/Anchorage|Herendeen Bay|Herendeen Bay Airport|
HEE|AR|America/Chicago|Helena/West Helena|Thompson-Robbins Airport|KHEE
HES|OR|America/Los_Angeles|Hermiston|Hermiston Municipal Airport|KHRI
HEZ|MS|America/Chicago|Natchez|Hardy-Anders Field/Natchez-Adams County Airport|KHEZ
HFD|CT|America/New_York|Hartford|Hartford-Brainard Airport|KHFD
HFF|NC|America/New_York|Camp Mackall|Mackall Army Air Field|KHFF
HGR|MD|America/New_York|Hagerstown|Hagerstown Regional/Richard A Henson Field|KHGR
HGZ|AK|America/Anchorage|Hogatza|Hog River Airport|
HHH|SC|America/New_York|Hilton Head Island|Hilton Head Airport|KHHH KHXD
HHI|HI|Pacific/Honolulu|Wahiawa|Wheeler Army Air Field|PHHI
HHR|CA|America/Los_Angeles|Hawthorne|Jack Northrop Field/Hawthorne Municipal Airport|KHHR
HIB|MN|America/Chicago|Hibbing|Range Regional Airport|KHIB
HIE|NH|America/New_York|Whitefield|Mount Washington Regional Airport|KHIE
HIF|UT|America/Denver|Ogden|Hill Afb Airport|KHIF
HII|AZ|America/Phoenix|Lake Havasu City|Lake Havasu City Airport|KHII
HIO|OR|America/Los_Angeles|Portland|Portland-Hillsboro Airport|KHIO
HKA|AR|America/Chicago|Blytheville|Blytheville Municipal Airport|KHKA
HKS|MS|America/Chicago|Jackson|Hawkins Field|KHKS
HKY|NC|America/New_York|Hickory|Hickory Regional Airport|KHKY
HLB|IN|America/Indiana/Indianapolis|Batesville|Batesville Airport|KHLB
HLC|KS|America/Chicago|Hill City|Hill City Municipal Airport|KHLC
HLG|WV|America/New_York|Wheeling|Wheeling Ohio County Airport|KHLG
HLI|CA|America/Los_Angeles|Hollister|Hollister Municipal Airport|KCVH KHLI
HLN|MT|America/Denver|Helena|Helena Regional Airport|KHLN
HLR|TX|America/Chicago|Fort Hood (Killeen)|Yoakum-Defrenn Army Heliport|KHLR
HMN|NM|America/Denver|Alamogordo|Holloman Afb Airport|KHMN
HMT|CA|America/Los_Angeles|Hemet|Hemet-Ryan Airport|KHMT
HNB|IN|America/Indiana/Vincennes|Huntingburg|Huntingburg Airport|KHNB
HNC|NC|America/New_York|Hatteras|Billy Mitchell Airport|HSE KHNC KHSE
HNH|AK|America/Anchorage|Hoonah|Hoonah Airport|PAOH
HNL|HI|Pacific/Honolulu|Honolulu|Daniel K Inouye International Airport|PHNL
HNM|HI|Pacific/Honolulu|Hana|Hana Airport|PHHN
HNS|AK|America/Anchorage|Haines|Haines Airport|PAHN
HOB|NM|America/Denver|Hobbs|Lea County Regional Airport|KHOB
HOM|AK|America/Anchorage|Homer|Homer Airport|PAHO
HON|SD|America/Chicago|Huron|Huron Regional Airport|KHON
HOP|KY|America/Chicago|Fort Campbell/Hopkinsville|Campbell Army Air Field (Fort Campbell) Airport|KHOP
HOT|AR|America/Chicago|Hot Springs|Memorial Field|KHOT
HOU|TX|America/Chicago|Houston|William P Hobby Airport|KHOU
HPB|AK|America/Anchorage|Hooper Bay|Hooper Bay Airport|PAHP
HPN|NY|America/New_York|White Plains|Westchester County Airport|KHPN
HPT|IA|America/Chicago|Hampton|Hampton Municipal Airport|KHPT
HPV|HI|Pacific/Honolulu|Hanalei|Princeville Airport|
HPY|TX|America/Chicago|Baytown|Baytown Airport|KHPY
HQM|WA|America/Los_Angeles|Hoquiam|Bowerman Field|KHQM
HRL|TX|America/Chicago|Harlingen|Valley International Airport|KHRL
HRO|AR|America/Chicago|Harrison|Boone County Airport|KHRO
HSB|IL|America/Chicago|Harrisburg|Harrisburg-Raleigh Airport|KHSB
HSH|NV|America/Los_Angeles|Las Vegas|Henderson Executive Airport|KHND KHSH
HSI|NE|America/Chicago|Hastings|Hastings Municipal Airport|KHSI
HSL|AK|America/Anchorage|Huslia|Huslia Airport|PAHL
HSP|VA|America/New_York|Hot Springs|Ingalls Field|KHSP
HST|FL|America/New_York|Homestead|Homestead Arb Airport|KHST
HSV|AL|America/Chicago|Huntsville|Huntsville International-Carl T Jones Field|KHSV
HTH|NV|America/Los_Angeles|Hawthorne|Hawthorne Industrial Airport|KHTH
HTL|MI|America/Detroit|Houghton Lake|Roscommon County/Blodgett Memorial Airport|KHTL
HTO|NY|America/New_York|East Hampton|East Hampton Town Airport|JPX KHTO KJPX
HTS|WV|America/New_York|Huntington|Tri-State/Milton J Ferguson Field|KHTS
HTV|TX|America/Chicago|Huntsville|Huntsville Municipal Airport|KHTV KUTS
HTW|OH|America/New_York|Chesapeake/Huntington Wva|Lawrence County Airpark|KHTW
HUA|AL|America/Chicago|Redstone Arsnl Huntsville|Redstone Army Air Field|KHUA
HUC|PR|America/Puerto_Rico|Humacao|Dr Hermenegildo Ortiz Quinones Airport|
HUD|IA|America/Chicago|Humboldt|Humboldt Municipal Airport|
HUF|IN|America/Indiana/Indianapolis|Terre Haute|Terre Haute Regional Airport|KHUF
HUJ|OK|America/Chicago|Hugo|Stan Stamper Municipal Airport|HHW KHHW KHUJ
HUL|ME|America/New_York|Houlton|Houlton International Airport|KHUL
HUM|LA|America/Chicago|Houma|Houma-Terrebonne Airport|KHUM
HUS|AK|America/Anchorage|Hughes|Hughes Airport|PAHU
HUT|KS|America/Chicago|Hutchinson|Hutchinson Regional Airport|KHUT
HVE|UT|America/Denver|Hanksville|Hanksville Airport|KHVE
HVN|CT|America/New_York|New Haven|Tweed/New Haven Airport|KHVN
HVR|MT|America/Denver|Havre|Havre City-County Airport|KHVR
HVS|SC|America/New_York|Hartsville|Hartsville Regional Airport|KHVS
HWD|CA|America/Los_Angeles|Hayward|Hayward Executive Airport|KHWD
HWO|FL|America/New_York|Hollywood|North Perry Airport|KHWO
HYA|MA|America/New_York|Hyannis|Cape Cod Gateway Airport|KHYA
HYL|AK|America/Anchorage|Hollis|Clark Bay Seaplane Base|KHYL
HYR|WI|America/Chicago|Hayward|Sawyer County Airport|KHYR
HYS|KS|America/Chicago|Hays|Hays Regional Airport|KHYS
HZL|PA|America/New_York|Hazleton|Hazleton Regional Airport|KHZL
IAB|KS|America/Chicago|Wichita|Mc Connell Afb Airport|KIAB
IAD|VA|America/New_York|Washington|Washington Dulles International Airport|KIAD
IAG|NY|America/New_York|Niagara Falls|Niagara Falls International Airport|KIAG
IAH|TX|America/Chicago|Houston|George Bush Intcntl/Houston Airport|KIAH
IAN|AK|America/Anchorage|Kiana|Bob Baker Memorial Airport|PAIK
ICL|IA|America/Chicago|Clarinda|Schenck Field|KICL
ICS|ID|America/Boise|Cascade|Cascade Airport|
ICT|KS|America/Chicago|Wichita|Wichita Dwight D Eisenhower Ntl Airport|KICT
ICY|AK|America/Anchorage|Icy Bay|Icy Bay Airport|
IDA|ID|America/Boise|Idaho Falls|Idaho Falls Regional Airport|KIDA
IDG|IA|America/Chicago|Ida Grove|Ida Grove Municipal Airport|KIDG
IDH|ID|America/Los_Angeles|Grangeville|Idaho County Airport|KGIC KIDH
IDI|PA|America/New_York|Indiana|Indiana County/Jimmy Stewart Field|KIDI
IDP|KS|America/Chicago|Independence|Independence Municipal Airport|KIDP
IFA|IA|America/Chicago|Iowa Falls|Iowa Falls Municipal Airport|KIFA
IFP|AZ|America/Phoenix|Bullhead City|Laughlin/Bullhead International Airport|KIFP
IGG|AK|America/Anchorage|Igiugig|Igiugig Airport|PAIG
IGM|AZ|America/Phoenix|Kingman|Kingman Airport|KIGM
IJX|IL|America/Chicago|Jacksonville|Jacksonville Municipal Airport|KIJX
IKB|NC|America/New_York|North Wilkesboro|Wilkes County Airport|KIKB KUKF UKF
IKK|IL|America/Chicago|Kankakee|Greater Kankakee Airport|KIKK
IKO|AK|America/Adak|Nikolski|Nikolski Air Station|PAKO
ILE|TX|America/Chicago|Killeen|Skylark Field|KILE
ILG|DE|America/New_York|Wilmington|New Castle Airport|KILG
ILI|AK|America/Anchorage|Iliamna|Iliamna Airport|PAIL
ILL|MN|America/Chicago|Willmar|Willmar Municipal/John L Rice Field|KBDH KILL
ILM|NC|America/New_York|Wilmington|Wilmington International Airport|KILM
ILN|OH|America/New_York|Wilmington|Wilmington Air Park|KILN
IML|NE|America/Denver|Imperial|Imperial Municipal Airport|KIML
IMM|FL|America/New_York|Immokalee|Immokalee Regional Airport|KIMM
IMT|MI|America/Chicago|Iron Mountain Kingsford|Ford Airport|KIMT
IND|IN|America/Indiana/Indianapolis|Indianapolis|Indianapolis International Airport|KIND
INK|TX|America/Chicago|Wink|Winkler County Airport|KINK
INL|MN|America/Chicago|International Falls|Falls International/Einarson Field|KINL
INS|NV|America/Los_Angeles|Indian Springs|Creech Afb Airport|KINS
INT|NC|America/New_York|Winston Salem|Smith Reynolds Airport|KINT
INW|AZ|America/Phoenix|Winslow|Winslow-Lindbergh Regional Airport|KINW
IOW|IA|America/Chicago|Iowa City|Iowa City Municipal Airport|KIOW
IPL|CA|America/Los_Angeles|Imperial|Imperial County Airport|KIPL
IPT|PA|America/New_York|Williamsport|Williamsport Regional Airport|KIPT
IRB|TX|America/Chicago|Iraan|Iraan Municipal Airport|
IRC|AK|America/Anchorage|Circle|Circle City Airport|PACR
IRK|MO|America/Chicago|Kirksville|Kirksville Regional Airport|KIRK
IRS|MI|America/Detroit|Sturgis|Kirsch Municipal Airport|KIRS
ISM|FL|America/New_York|Orlando|Kissimmee Gateway Airport|KISM
ISN|ND|America/Chicago|Williston|Sloulin Field International Airport|KISN
ISO|NC|America/New_York|Kinston|Kinston Regional Jetport At Stallings Field|KISO
ISP|NY|America/New_York|New York|Long Island Mac Arthur Airport|KISP
ISQ|MI|America/Detroit|Manistique|Schoolcraft County Airport|KISQ
ISS|ME|America/New_York|Wiscasset|Wiscasset Airport|IWI KISS KIWI
ISW|WI|America/Chicago|Wisconsin Rapids|Alexander Field South Wood County Airport|KISW
ITH|NY|America/New_York|Ithaca|Ithaca Tompkins International Airport|KITH
ITO|HI|Pacific/Honolulu|Hilo|Hilo International Airport|PHTO
IWD|MI|America/Menominee|Ironwood|Gogebic/Iron County Airport|KIWD
IWS|TX|America/Chicago|Houston|West Houston Airport|KIWS
IYK|CA|America/Los_Angeles|Inyokern|Inyokern Airport|KIYK
JAC|WY|America/Denver|Jackson|Jackson Hole Airport|KJAC
JAN|MS|America/Chicago|Jackson|Jackson-Medgar Wiley Evers International Airport|KJAN
JAS|TX|America/Chicago|Jasper|Jasper County/Bell Field|KJAS
JAX|FL|America/New_York|Jacksonville|Jacksonville International Airport|KJAX
JBR|AR|America/Chicago|Jonesboro|Jonesboro Municipal Airport|KJBR
JCI|KS|America/Chicago|Olathe|New Century Aircenter Airport|KIXD KJCI
JCT|TX|America/Chicago|Junction|Kimble County Airport|KJCT
JCY|TX|America/Chicago|Johnson City|Lbj Ranch Airport|
JDA|OR|America/Los_Angeles|John Day|Grant County Regional/Ogilvie Field|KGCD KJDA
JDN|MT|America/Denver|Jordan|Jordan Airport|KJDN
JEF|MO|America/Chicago|Jefferson City|Jefferson City Memorial Airport|KJEF
JFK|NY|America/New_York|New York|John F Kennedy International Airport|KJFK
JFN|OH|America/New_York|Ashtabula|Northeast Ohio Regional Airport|HZY KHZY KJFN
JHM|HI|Pacific/Honolulu|Lahaina|Kapalua Airport|PHJH
JHW|NY|America/New_York|Jamestown|Chautauqua County/Jamestown Airport|KJHW
JKV|TX|America/Chicago|Jacksonville|Cherokee County Airport|JSO KJKV KJSO
JLA|AK|America/Anchorage|Cooper Landing|Quartz Creek Airport|KJLA
JLN|MO|America/Chicago|Joplin|Joplin Regional Airport|KJLN
JMS|ND|America/Chicago|Jamestown|Jamestown Regional Airport|KJMS
JNU|AK|America/Anchorage|Juneau|Juneau International Airport|PAJN
JOT|IL|America/Chicago|Joliet|Joliet Regional Airport|KJOT
JRF|HI|Pacific/Honolulu|Kapolei|Kalaeloa (John Rodgers Field) Airport|PHJR
JST|PA|America/New_York|Johnstown|John Murtha Johnstown/Cambria County Airport|KJST
JVI|NJ|America/New_York|Manville|Central Jersey Regional Airport|
JVL|WI|America/Chicago|Janesville|Southern Wisconsin Regional Airport|KJVL
JXN|MI|America/Detroit|Jackson|Jackson County/Reynolds Field|KJXN
KAE|AK|America/Anchorage|Kake|Kake Seaplane Base|KKAE
KAL|AK|America/Anchorage|Kaltag|Kaltag Airport|PAKV
KBC|AK|America/Anchorage|Birch Creek|Birch Creek Airport|PAAR
KCG|AK|America/Anchorage|Chignik|Chignik Airport|PAJC
KCL|AK|America/Anchorage|Chignik Lagoon|Chignik Lagoon Airport|KKCL
KCQ|AK|America/Anchorage|Chignik Lake|Chignik Lake Airport|
KCR|AK|America/Anchorage|Colorado Creek|Colorado Creek Airport|KKCR
KDK|AK|America/Anchorage|Kodiak|Kodiak Municipal Airport|PAKD
KEB|AK|America/Anchorage|Nanwalek|Nanwalek Airport|PAAW
KEK|AK|America/Anchorage|Ekwok|Ekwok Airport|PAAV
KFP|AK|America/Anchorage|False Pass|False Pass Airport|PAKF
KGK|AK|America/Anchorage|Koliganek|Koliganek Airport|PAJZ
KGX|AK|America/Anchorage|Grayling|Grayling Airport|PAGX
KGZ|AK|America/Anchorage|Glacier Creek|Glacier Creek Airport|KKGZ
KIC|CA|America/Los_Angeles|King City|Mesa Del Rey Airport|KKIC
KIP|TX|America/Chicago|Wichita Falls|Kickapoo Downtown Airport|KCWC KKIP
KKA|AK|America/Anchorage|Koyuk|Koyuk Alfred Adams Airport|PAKK
KKH|AK|America/Anchorage|Kongiganak|Kongiganak Airport|PADY
KKI|AK|America/Anchorage|Akiachak|Akiachak Airport|PFZK
KKK|AK|America/Anchorage|Kalakaket Creek|Kalakaket Creek Air Station|
KKT|IN|America/Chicago|Kentland|Kentland Municipal Airport|
KKU|AK|America/Anchorage|Ekuk|Ekuk Airport|KKKU
KLG|AK|America/Anchorage|Kalskag|Kalskag Airport|PALG
KLN|AK|America/Anchorage|Larsen Bay|Larsen Bay Airport|PALB
KLS|WA|America/Los_Angeles|Kelso|Southwest Washington Regional Airport|KKLS
KLW|AK|America/Anchorage|Klawock|Klawock Airport|PAKW
KMO|AK|America/Anchorage|Manokotak|Manokotak Airport|PAMB
KNB|UT|America/Denver|Kanab|Kanab Municipal Airport|KKNB
KNK|AK|America/Anchorage|Kokhanok|Kokhanok Airport|PFKK
KNT|MO|America/Chicago|Kennett|Kennett Memorial Airport|KKNT KTKX
KNW|AK|America/Anchorage|New Stuyahok|New Stuyahok Airport|PANW
KOA|HI|Pacific/Honolulu|Kailua-Kona|Ellison Onizuka Kona International At Keahole Airport|PHKO
KOT|AK|America/Anchorage|Kotlik|Kotlik Airport|PFKO
KOZ|AK|America/Anchorage|Ouzinkie|Ouzinkie Airport|PAAE
KPC|AK|America/Nome|Port Clarence|Port Clarence Cgs Airport|PAPC
KPN|AK|America/Anchorage|Kipnuk|Kipnuk Airport|PAKI
KPT|NV|America/Los_Angeles|Jackpot|Jackpot/Hayden Field|
KPV|AK|America/Anchorage|Perryville|Perryville Airport|PAPE
KQA|AK|America/Nome|Akutan|Akutan Airport|PAUT
KSA|FM|Pacific/Kosrae|Kosrae|Kosrae Airport|PTSA
KSM|AK|America/Nome|St Mary'S|St Mary's Airport|PASM
KTN|AK|America/Anchorage|Ketchikan|Ketchikan International Airport|PAKT
KTS|AK|America/Anchorage|Brevig Mission|Brevig Mission Airport|PFKT
KUK|AK|America/Anchorage|Kasigluk|Kasigluk Airport|PFKA
KVC|AK|America/Anchorage|King Cove|King Cove Airport|PAVC
KVL|AK|America/Anchorage|Kivalina|Kivalina Airport|PAVL
KWA|MH|Pacific/Kwajalein|Kwajalein|Bucholz Army Air Field(Kwajalein Kmr)(Atoll) Airport|PKWA
KWK|AK|America/Anchorage|Kwigillingok|Kwigillingok Airport|PAGG
KWN|AK|America/Anchorage|Quinhagak|Quinhagak Airport|PAQH
KWP|AK|America/Anchorage|West Point|West Point Village Seaplane Base|KKWP
KWT|AK|America/Anchorage|Kwethluk|Kwethluk Airport|PFKW
KYK|AK|America/Anchorage|Karluk|Karluk Airport|PAKY
KYO|FL|America/New_York|Tampa|Tampa North Aero Park Airport|
KYU|AK|America/Anchorage|Koyukuk|Koyukuk Airport|PFKU
LAA|CO|America/Denver|Lamar|Southeast Colorado Regional Airport|KLAA
LAF|IN|America/Indiana/Indianapolis|Lafayette|Purdue University Airport|KLAF
LAL|FL|America/New_York|Lakeland|Lakeland Linder International Airport|KLAL
LAM|NM|America/Denver|Los Alamos|Los Alamos Airport|KLAM
LAN|MI|America/Detroit|Lansing|Capital Region International Airport|KLAN
LAR|WY|America/Denver|Laramie|Laramie Regional Airport|KLAR
LAS|NV|America/Los_Angeles|Las Vegas|Harry Reid International Airport|KLAS
LAW|OK|America/Chicago|Lawton|Lawton-Fort Sill Regional Airport|KLAW
LAX|CA|America/Los_Angeles|Los Angeles|Los Angeles International Airport|KLAX
LBB|TX|America/Chicago|Lubbock|Lubbock Preston Smith International Airport|KLBB
LBE|PA|America/New_York|Latrobe|Arnold Palmer Regional Airport|KLBE
LBF|NE|America/Chicago|North Platte|North Platte Regional/Lee Bird Field|KLBF
LBL|KS|America/Chicago|Liberal|Liberal Mid-America Regional Airport|KLBL
LBT|NC|America/New_York|Lumberton|Lumberton Regional Airport|KLBT
LCH|LA|America/Chicago|Lake Charles|Lake Charles Regional Airport|KLCH
LCI|NH|America/New_York|Laconia|Laconia Municipal Airport|KLCI
LCK|OH|America/New_York|Columbus|Rickenbacker International Airport|KLCK
LCQ|FL|America/New_York|Lake City|Lake City Gateway Airport|KLCQ
LDJ|NJ|America/New_York|Linden|Linden Airport|KLDJ
LDM|MI|America/Detroit|Ludington|Mason County Airport|KLDM
LEB|NH|America/New_York|Lebanon|Lebanon Municipal Airport|KLEB
LEE|FL|America/New_York|Leesburg|Leesburg International Airport|KLEE
LEM|SD|America/Denver|Lemmon|Lemmon Municipal Airport|KLEM
LEW|ME|America/New_York|Auburn/Lewiston|Auburn/Lewiston Municipal Airport|KLEW
LEX|KY|America/New_York|Lexington|Blue Grass Airport|KLEX
LFI|VA|America/New_York|Hampton|Langley Afb Airport|KLFI
LFK|TX|America/Chicago|Lufkin|Angelina County Airport|KLFK
LFN|NC|America/New_York|Louisburg|Triangle North Executive Airport|KLFN KLHZ LHZ
LFT|LA|America/Chicago|Lafayette|Lafayette Regional/Paul Fournet Field|KLFT
LGA|NY|America/New_York|New York|Laguardia Airport|KLGA
LGB|CA|America/Los_Angeles|Long Beach|Long Beach (Daugherty Field) Airport|KLGB
LGC|GA|America/New_York|Lagrange|Lagrange/Callaway Airport|KLGC
LGD|OR|America/Los_Angeles|La Grande|La Grande/Union County Airport|KLGD
LGF|AZ|America/Phoenix|Yuma Proving Ground (Yuma)|Laguna Army Air Field (Yuma Proving Ground) Airport|KLGF
LGU|UT|America/Denver|Logan|Logan-Cache Airport|KLGU
LHV|PA|America/New_York|Lock Haven|William T Piper Memorial Airport|KLHV
LIC|CO|America/Denver|Limon|Limon Municipal Airport|KLIC
LIH|HI|Pacific/Honolulu|Lihue|Lihue Airport|PHLI
LIT|AR|America/Chicago|Little Rock|Bill And Hillary Clinton Ntl/Adams Field|KLIT
LIV|AK|America/Anchorage|Livengood|Livengood Camp Airport|
LIY|GA|America/New_York|Fort Stewart (Hinesville)|Wright Army Air Field (Fort Stewart)/Midcoast Regional Airport|KLHW KLIY
LIZ|ME|America/New_York|Limestone|Loring International Airport|
LJN|TX|America/Chicago|Angleton/Lake Jackson|Texas Gulf Coast Regional Airport|KLBX KLJN
LKK|AK|America/Anchorage|Kulik Lake|Kulik Lake Airport|PAKL
LKP|NY|America/New_York|Lake Placid|Lake Placid Airport|KLKP
LKV|OR|America/Los_Angeles|Lakeview|Lake County Airport|KLKV
LLX|VT|America/New_York|Lyndonville|Caledonia County Airport|KCDA KLLX
LLY|NJ|America/New_York|Mount Holly|South Jersey Regional Airport|KLLY KVAY VAY
LMA|AK|America/Anchorage|Minchumina|Minchumina Airport|PAMH
LMS|MS|America/Chicago|Louisville|Louisville/Winston County Airport|KLMS
LMT|OR|America/Los_Angeles|Klamath Falls|Crater Lake/Klamath Regional Airport|KLMT
LNA|FL|America/New_York|West Palm Beach|Palm Beach County Park Airport|KLNA
LND|WY|America/Denver|Lander|Hunt Field|KLND
LNI|AK|America/Anchorage|Lonely|Lonely Air Station|
LNK|NE|America/Chicago|Lincoln|Lincoln Airport|KLNK
LNN|OH|America/New_York|Willoughby|Lake County Executive Airport|KLNN
LNP|VA|America/New_York|Wise|Lonesome Pine Airport|KLNP
LNR|WI|America/Chicago|Lone Rock|Tri-County Regional Airport|KLNR
LNS|PA|America/New_York|Lancaster|Lancaster Airport|KLNS
LNY|HI|Pacific/Honolulu|Lanai City|Lanai Airport|PHNY
LOL|NV|America/Los_Angeles|Lovelock|Derby Field|KLOL
LOT|IL|America/Chicago|Chicago/Romeoville|Lewis University Airport|KLOT
LOU|KY|America/New_York|Louisville|Bowman Field|KLOU
LOW|VA|America/New_York|Louisa|Louisa County/Freeman Field|KLKU KLOW LKU
LOZ|KY|America/New_York|London|London/Corbin/Magee Airport|KLOZ
LPC|CA|America/Los_Angeles|Lompoc|Lompoc Airport|KLPC
LPO|IN|America/Chicago|La Porte|La Porte Municipal Airport|KLPO KPPO PPO
LPS|WA|America/Los_Angeles|Lopez|Lopez Island Airport|
LQK|SC|America/New_York|Pickens|Pickens County Airport|KLQK
LRD|TX|America/Chicago|Laredo|Laredo International Airport|KLRD
LRF|AR|America/Chicago|Jacksonville|Little Rock Afb Airport|KLRF
LRJ|IA|America/Chicago|Le Mars|Le Mars Municipal Airport|KLRJ
LRU|NM|America/Denver|Las Cruces|Las Cruces International Airport|KLRU
LSB|NM|America/Denver|Lordsburg|Lordsburg Municipal Airport|KLSB
LSE|WI|America/Chicago|La Crosse|La Crosse Regional Airport|KLSE
LSF|GA|America/New_York|Fort Benning (Columbus)|Lawson Army Air Field (Fort Benning) Airport|KLSF
LSK|WY|America/Denver|Lusk|Lusk Municipal Airport|KLSK
LSN|CA|America/Los_Angeles|Los Banos|Los Banos Municipal Airport|KLSN
LSV|NV|America/Los_Angeles|Las Vegas|Nellis Afb Airport|KLSV
LTS|OK|America/Chicago|Altus|Altus Afb Airport|KLTS
LTW|MD|America/New_York|Leonardtown|St Mary's County Regional Airport|
LUF|AZ|America/Phoenix|Glendale|Luke Afb Airport|KLUF
LUK|OH|America/New_York|Cincinnati|Cincinnati Municipal/Lunken Field|KLUK
LUL|MS|America/Chicago|Laurel|Hesler/Noble Field|KLUL
LUP|HI|Pacific/Honolulu|Kalaupapa|Kalaupapa Airport|PHLU
LUR|AK|America/Anchorage|Cape Lisburne|Cape Lisburne Lrrs Airport|PALU
LVD|AK|America/Anchorage|Lime Village|Lime Village Airport|
LVK|CA|America/Los_Angeles|Livermore|Livermore Municipal Airport|KLVK
LVL|VA|America/New_York|Lawrenceville|Brunswick County Airport|KLVL
LVM|MT|America/Denver|Livingston|Mission Field|KLVM
LVS|NM|America/Denver|Las Vegas|Las Vegas Municipal Airport|KLVS
LWB|WV|America/New_York|Lewisburg|Greenbrier Valley Airport|KLWB
LWC|KS|America/Chicago|Lawrence|Lawrence Regional Airport|KLWC
LWL|NV|America/Los_Angeles|Wells|Wells Municipal/Harriet Field|KLWL
LWM|MA|America/New_York|Lawrence|Lawrence Municipal Airport|KLWM
LWS|ID|America/Los_Angeles|Lewiston|Lewiston/Nez Perce County Airport|KLWS
LWT|MT|America/Denver|Lewistown|Lewistown Municipal Airport|KLWT
LWV|IL|America/Chicago|Lawrenceville|Lawrenceville-Vincennes International Airport|KLWV
LXN|NE|America/Chicago|Lexington|Jim Kelly Field|KLXN
LXV|CO|America/Denver|Leadville|Lake County Airport|KLXV
LYH|VA|America/New_York|Lynchburg|Lynchburg Regional/Preston Glenn Field|KLYH
LYO|KS|America/Chicago|Lyons|Lyons-Rice County Municipal Airport|KLYO
LYU|MN|America/Chicago|Ely|Ely Municipal Airport|KELO KLYU
LZU|GA|America/New_York|Lawrenceville|Gwinnett County/Briscoe Field|KLZU
MAC|GA|America/New_York|Macon|Macon Downtown Airport|KMAC
MAE|CA|America/Los_Angeles|Madera|Madera Municipal Airport|KMAE
MAF|TX|America/Chicago|Midland|Midland International Air And Space Port Airport|KMAF
MAJ|MH|Pacific/Majuro|Majuro Atoll|Amata Kabua International Airport|PKMJ
MAW|MO|America/Chicago|Malden|Malden Regional Airport|KMAW
MAZ|PR|America/Puerto_Rico|Mayaguez|Eugenio Maria De Hostos Airport|TJMZ
MBG|SD|America/Chicago|Mobridge|Mobridge Municipal Airport|KMBG
MBL|MI|America/Detroit|Manistee|Manistee County/Blacker Airport|KMBL
MBS|MI|America/New_York|Saginaw|Mbs International Airport|KMBS
MBY|MO|America/Chicago|Moberly|Omar N Bradley Airport|KMBY
MCB|MS|America/Chicago|Mc Comb|Mc Comb/Pike County/John E Lewis Field|KMCB
MCC|CA|America/Los_Angeles|Sacramento|Mc Clellan Airfield|KMCC
MCD|MI|America/Detroit|Mackinac Island|Mackinac Island Airport|KMCD
MCE|CA|America/Los_Angeles|Merced|Merced Yosemite Regional Airport|KMCE
MCF|FL|America/New_York|Tampa|Macdill Afb Airport|KMCF
MCG|AK|America/Anchorage|Mc Grath|Mc Grath Airport|PAMC
MCI|MO|America/Chicago|Kansas City|Kansas City International Airport|KMCI
MCK|NE|America/Chicago|Mc Cook|Mc Cook Ben Nelson Regional Airport|KMCK
MCL|AK|America/Anchorage|Mckinley Park|Mc Kinley Ntl Park Airport|PAIN
MCN|GA|America/New_York|Macon|Middle Georgia Regional Airport|KMCN
MCO|FL|America/New_York|Orlando|Orlando International Airport|KMCO
MCW|IA|America/Chicago|Mason City|Mason City Municipal Airport|KMCW
MDD|TX|America/Chicago|Midland|Midland Airpark|KMDD
MDF|WI|America/Chicago|Medford|Taylor County Airport|KMDZ
MDH|IL|America/Chicago|Carbondale/Murphysboro|Southern Illinois Airport|KMDH
MDJ|OR|America/Los_Angeles|Madras|Madras Municipal Airport|
MDN|IN|America/Indiana/Indianapolis|Madison|Madison Regional Airport|IMS KIMS KMDN
MDO|AK|America/Anchorage|Middleton Island|Middleton Island Airport|PAMD
MDT|PA|America/New_York|Harrisburg|Harrisburg International Airport|KMDT
MDW|IL|America/Chicago|Chicago|Chicago Midway International Airport|KMDW
MDY|UM|Pacific/Midway|Midway Atoll|Henderson Field|PMDY
MEI|MS|America/Chicago|Meridian|Key Field|KMEI
MEJ|PA|America/New_York|Meadville|Port Meadville Airport|GKJ KGKJ
MEM|TN|America/Chicago|Memphis|Frederick W Smith International/Memphis Airport|KMEM
MEO|NC|America/New_York|Manteo|Dare County Regional Airport|KMEO KMQI MQI
MER|CA|America/Los_Angeles|Atwater|Castle Airport|KMER
MEV|NV|America/Los_Angeles|Minden|Minden-Tahoe Airport|KMEV
MFD|OH|America/New_York|Mansfield|Mansfield Lahm Regional Airport|KMFD
MFE|TX|America/Chicago|Mc Allen|Mc Allen International Airport|KMFE
MFH|NV|America/Los_Angeles|Mesquite|Mesquite Airport|
MFI|WI|America/Chicago|Marshfield|Marshfield Municipal Airport|KMFI
MFR|OR|America/Los_Angeles|Medford|Rogue Valley International/Medford Airport|KMFR
MFV|VA|America/New_York|Melfa|Accomack County Airport|KMFV
MGC|IN|America/Chicago|Michigan City|Michigan City Municipal-Phillips Field|KMGC
MGE|GA|America/New_York|Marietta|Dobbins Arb Airport|KMGE
MGJ|NY|America/New_York|Montgomery|Orange County Airport|KMGJ
MGM|AL|America/Chicago|Montgomery|Montgomery Regional (Dannelly Field) Airport|KMGM
MGR|GA|America/New_York|Moultrie|Moultrie Municipal Airport|KMGR
MGW|WV|America/New_York|Morgantown|Morgantown Municipal/Walter L Bill Hart Field|KMGW
MGY|OH|America/New_York|Dayton|Dayton/Wright Brothers Airport|KMGY
MHE|SD|America/Chicago|Mitchell|Mitchell Municipal Airport|KMHE
MHK|KS|America/Chicago|Manhattan|Manhattan Regional Airport|KMHK
MHL|MO|America/Chicago|Marshall|Marshall Memorial Municipal Airport|KMHL
MHN|NE|America/Chicago|Mullen|Hooker County Airport|
MHR|CA|America/Los_Angeles|Sacramento|Sacramento Mather Airport|KMHR
MHS|CA|America/Los_Angeles|Dunsmuir|Dunsmuir Municipal-Mott Airport|
MHT|NH|America/New_York|Manchester|Manchester Boston Regional Airport|KMHT
MHV|CA|America/Los_Angeles|Mojave|Mojave Air & Space Port/Rutan Field|KMHV
MIA|FL|America/New_York|Miami|Miami International Airport|KMIA
MIB|ND|America/Chicago|Minot|Minot Afb Airport|KMIB
MIC|MN|America/Chicago|Minneapolis|Crystal Airport|KMIC
MIE|IN|America/Indiana/Indianapolis|Muncie|Delaware County Regional Airport|KMIE
MIF|TX|America/Chicago|Monahans|Roy Hurd Memorial Airport|
MIJ|MH|Pacific/Majuro|Mili Island|Mili Airport|
MIO|OK|America/Chicago|Miami|Miami Regional Airport|KMIO
MIQ|NE|America/Chicago|Omaha|Millard Airport|KMIQ KMLE
MIT|CA|America/Los_Angeles|Shafter|Shafter-Minter Field|KMIT
MIV|NJ|America/New_York|Millville|Millville Municipal Airport|KMIV
MIW|IA|America/Chicago|Marshalltown|Marshalltown Municipal Airport|KMIW
MJQ|MN|America/Chicago|Jackson|Jackson Municipal Airport|KMJQ
MJX|NJ|America/New_York|Toms River|Ocean County Airport|KMJX
MKC|MO|America/Chicago|Kansas City|Kansas City Downtown/Wheeler Field|KMKC
MKE|WI|America/Chicago|Milwaukee|General Mitchell International Airport|KMKE
MKG|MI|America/New_York|Muskegon|Muskegon County Airport|KMKG
MKK|HI|Pacific/Honolulu|Kaunakakai|Molokai Airport|PHMK
MKL|TN|America/Chicago|Jackson|Jackson Regional Airport|KMKL
MKO|OK|America/Chicago|Muskogee|Muskogee-Davis Regional Airport|KMKO
MKT|MN|America/Chicago|Mankato|Mankato Regional Airport|KMKT
MLB|FL|America/New_York|Melbourne|Melbourne Orlando International Airport|KMLB
MLC|OK|America/Chicago|Mc Alester|Mc Alester Regional Airport|KMLC
MLD|ID|America/Denver|Malad City|Malad City Airport|KMLD
MLF|UT|America/Denver|Milford|Milford Municipal/Ben And Judy Briscoe Field|KMLF
MLI|IL|America/Chicago|Moline|Quad Cities International Airport|KMLI
MLJ|GA|America/New_York|Milledgeville|Baldwin County Regional Airport|KMLJ
MLK|MT|America/Denver|Malta|Malta Airport|
MLL|AK|America/Nome|Marshall|Marshall Don Hunter Sr Airport|PADM
MLS|MT|America/Denver|Miles City|Frank Wiley Field|KMLS
MLT|ME|America/New_York|Millinocket|Millinocket Municipal Airport|KMLT
MLU|LA|America/Chicago|Monroe|Monroe Regional Airport|KMLU
MLY|AK|America/Anchorage|Manley Hot Springs|Manley Hot Springs Airport|PAML
MMH|CA|America/Los_Angeles|Mammoth Lakes|Mammoth Yosemite Airport|KMMH
MMI|TN|America/New_York|Athens|Mcminn County Airport|KMMI
MML|MN|America/Chicago|Marshall|Southwest Minnesota Regional Marshall/Ryan Field|KMML
MMN|MA|America/New_York|Stow|Minute Man Air Field|
MMS|MS|America/Chicago|Marks|Selfs Airport|KMMS
MMT|SC|America/New_York|Eastover|Mc Entire Jngb Airport|KMMT
MMU|NJ|America/New_York|Morristown|Morristown Municipal Airport|KMMU
MNM|MI|America/Menominee|Menominee|Menominee Regional Airport|KMNM
MNN|OH|America/New_York|Marion|Marion Municipal Airport|KMNN
MNT|AK|America/Anchorage|Minto|Minto Al Wright Airport|PAAF
MNZ|VA|America/New_York|Washington|Washington Manassas/Harry P Davis Field|HEF KHEF
MOB|AL|America/Chicago|Mobile|Mobile Regional Airport|KMOB
MOD|CA|America/Los_Angeles|Modesto|Modesto City-County-Harry Sham Field|KMOD
MOP|MI|America/Detroit|Mount Pleasant|Mount Pleasant Municipal Airport|KMOP
MOR|TN|America/New_York|Morristown|Moore-Murrell Airport|KMOR
MOS|AK|America/Nome|Elim|Moses Point Airport|KMOS
MOT|ND|America/Chicago|Minot|Minot International Airport|KMOT
MOU|AK|America/Anchorage|Mountain Village|Mountain Village Airport|PAMO
MOX|MN|America/Chicago|Morris|Morris Municipal/Charlie Schmidt Field|KMOX
MPJ|AR|America/Chicago|Morrilton|Petit Jean Park Airport|KMPJ
MPO|PA|America/New_York|Mount Pocono|Pocono Mountains Regional Airport|KMPO
MPR|KS|America/Chicago|Mc Pherson|Mc Pherson Airport|KMPR
MPS|TX|America/Chicago|Mount Pleasant|Mount Pleasant Regional Airport|KMPS KOSA OSA
MPV|VT|America/New_York|Barre/Montpelier|Edward F Knapp State Airport|KMPV
MPZ|IA|America/Chicago|Mount Pleasant|Mount Pleasant Municipal Airport|KMPZ
MQB|IL|America/Chicago|Macomb|Macomb Municipal Airport|KMQB
MQT|MI|America/New_York|Marquette|Marquette/Sawyer Regional Airport|KMQT KSAW
MQW|GA|America/New_York|Mc Rae|Telfair-Wheeler Airport|KMQW
MQY|TN|America/Chicago|Smyrna|Smyrna Airport|KMQY
MRB|WV|America/New_York|Martinsburg|Eastern Wv Regional/Shepherd Field|KMRB
MRC|TN|America/Chicago|Columbia/Mount Pleasant|Maury County Regional Airport|KMRC
MRF|TX|America/Chicago|Marfa|Marfa Municipal Airport|KMRF
MRI|AK|America/Anchorage|Anchorage|Merrill Field|PAMR
MRK|FL|America/New_York|Marco Island|Marco Island Executive Airport|KMKY KMRK
MRN|NC|America/New_York|Morganton|Foothills Regional Airport|KMRN
MRY|CA|America/Los_Angeles|Monterey|Monterey Regional Airport|KMRY
MSC|AZ|America/Phoenix|Mesa|Falcon Field|FFZ KFFZ KMSC
MSL|AL|America/Chicago|Muscle Shoals|Northwest Alabama Regional Airport|KMSL
MSN|WI|America/Chicago|Madison|Dane County Regional/Truax Field|KMSN
MSO|MT|America/Denver|Missoula|Missoula Montana Airport|KMSO
MSP|MN|America/Chicago|Minneapolis|Minneapolis-St Paul International/Wold-Chamberlain Airport|KMSP
MSS|NY|America/New_York|Massena|Massena International-Richards Field|KMSS
MSV|NY|America/New_York|Monticello|Sullivan County International Airport|KMSV
MSY|LA|America/Chicago|New Orleans|Louis Armstrong New Orleans International Airport|KMSY
MTC|MI|America/Detroit|Mount Clemens|Selfridge Angb Airport|KMTC
MTH|FL|America/New_York|Marathon|The Florida Keys Marathon International Airport|KMTH
MTJ|CO|America/Denver|Montrose|Montrose Regional Airport|KMTJ
MTN|MD|America/New_York|Baltimore|Martin State Airport|KMTN
MTO|IL|America/Chicago|Mattoon/Charleston|Coles County Memorial Airport|KMTO
MTP|NY|America/New_York|Montauk|Montauk Airport|KMTP
MTW|WI|America/Chicago|Manitowoc|Manitowoc County Airport|KMTW
MTX|AK|America/Anchorage|Fairbanks|Metro Field|KMTF KMTX
MUE|HI|Pacific/Honolulu|Kamuela|Waimea-Kohala Airport|PHMU
MUI|PA|America/New_York|Fort Indiantown Gap (Annville)|Muir Army Heliport (Fort Indiantown Gap) Heliport|KMUI
MUL|GA|America/New_York|Moultrie|Spence Airport|KMUL
MUO|ID|America/Denver|Mountain Home|Mountain Home Afb Airport|KMUO
MUT|IA|America/Chicago|Muscatine|Muscatine Municipal Airport|KMUT
MVC|AL|America/Chicago|Monroeville|Monroe County Aeroplex Airport|KMVC
MVE|MN|America/Chicago|Montevideo|Montevideo-Chippewa County Airport|KMVE
MVL|VT|America/New_York|Morrisville|Morrisville-Stowe State Airport|KMVL
MVM|AZ|America/Denver|Kayenta|Kayenta Airport|
MVN|IL|America/Chicago|Mount Vernon|Mount Vernon Airport|KMVN
MVW|WA|America/Los_Angeles|Burlington/Mount Vernon|Skagit Regional Airport|KBVS KMVW
MVY|MA|America/New_York|Vineyard Haven|Martha's Vineyard Airport|KMVY
MWA|IL|America/Chicago|Marion|Veterans Airport Of Southern Illinois Airport|KMWA
MWC|WI|America/Chicago|Milwaukee|Lawrence J Timmerman Airport|KMWC
MWH|WA|America/Los_Angeles|Moses Lake|Grant County International Airport|KMWH
MWL|TX|America/Chicago|Mineral Wells|Mineral Wells Regional Airport|KMWL
MWM|MN|America/Chicago|Windom|Windom Municipal Airport|KMWM
MWO|OH|America/New_York|Middletown|Middletown Regional/Hook Field|KMWO
MXA|AR|America/Chicago|Manila|Manila Municipal Airport|KMXA
MXC|UT|America/Denver|Monticello|Monticello Airport|
MXE|NC|America/New_York|Maxton|Laurinburg/Maxton Airport|KMEB KMXE
MXF|AL|America/Chicago|Montgomery|Maxwell Afb Airport|KMXF
MXO|IA|America/Chicago|Monticello|Monticello Regional Airport|KMXO
MXY|AK|America/Anchorage|Mccarthy|Mccarthy Airport|PAMX
MYF|CA|America/Los_Angeles|San Diego|Montgomery-Gibbs Executive Airport|KMYF
MYH|AZ|America/Phoenix|Marble Canyon|Marble Canyon Airport|
MYK|AK|America/Anchorage|May Creek|May Creek Airport|KMYK
MYL|ID|America/Boise|Mc Call|Mc Call Municipal Airport|KMYL
MYR|SC|America/New_York|Myrtle Beach|Myrtle Beach International Airport|KMYR
MYU|AK|America/Anchorage|Mekoryuk|Mekoryuk Airport|PAMY
MYV|CA|America/Los_Angeles|Marysville|Yuba County Airport|KMYV
MZJ|AZ|America/Phoenix|Marana|Pinal Airpark|KMZJ
MZZ|IN|America/Indiana/Indianapolis|Marion|Marion Municipal - Mckinney Field|KMZZ
NBG|LA|America/Chicago|New Orleans|New Orleans Nas Jrb (Alvin Callender Field) Airport|KNBG
NCN|AK|America/Anchorage|Chenega|Chenega Bay Airport|PFCB
NCO|RI|America/New_York|North Kingstown|Quonset State Airport|KNCO KOQU OQU
NEL|NJ|America/New_York|Lakehurst|Lakehurst Maxfield Field|KNEL
NEN|FL|America/New_York|Jacksonville|Whitehouse Nolf Airport|KNEN
NEW|LA|America/Chicago|New Orleans|Lakefront Airport|KNEW
NFL|NV|America/Los_Angeles|Fallon|Fallon Nas (Van Voorhis Field) Airport|KNFL
NGF|HI|Pacific/Honolulu|Kaneohe|Kaneohe Bay Mcas (Marion E Carl Field) Airport|PHNG
NGP|TX|America/Chicago|Corpus Christi|Corpus Christi Nas (Truax Field) Airport|KNGP
NGU|VA|America/New_York|Norfolk|Norfolk Ns (Chambers Field) Airport|KNGU
NGW|TX|America/Chicago|Corpus Christi|Cabaniss Field Nolf Airport|KNGW
NHK|MD|America/New_York|Patuxent River|Patuxent River Nas (Trapnell Field) Airport|KNHK
NHX|AL|America/Chicago|Foley|Barin Nolf Airport|KNBJ KNHX
NHZ|ME|America/New_York|Brunswick|Brunswick Executive Airport|BXM KBXM KNHZ
NIB|AK|America/Anchorage|Nikolai|Nikolai Airport|PAFS
NIN|AK|America/Anchorage|Ninilchik|Ninilchik Airport|KNIN
NIP|FL|America/New_York|Jacksonville|Jacksonville Nas (Towers Field) Airport|KNIP
NIR|TX|America/Chicago|Beeville|Chase Field Industrial Airport|
NJK|CA|America/Los_Angeles|El Centro|El Centro Naf (Vraciu Field) Airport|KNJK
NKX|CA|America/Los_Angeles|San Diego|Miramar Mcas (Joe Foss Field) Airport|KNKX
NLC|CA|America/Los_Angeles|Lemoore|Lemoore Nas (Reeves Field) Airport|KNLC
NLE|MI|America/Detroit|Niles|Jerry Tyler Memorial Airport|
NLG|AK|America/Anchorage|Nelson Lagoon|Nelson Lagoon Airport|PAOU
NLN|CA|America/Los_Angeles|Eureka|Kneeland Airport|
NME|AK|America/Anchorage|Nightmute|Nightmute Airport|PAGT
NNK|AK|America/Anchorage|Naknek|Naknek Airport|
NNL|AK|America/Anchorage|Nondalton|Nondalton Airport|PANO
NOT|CA|America/Los_Angeles|Novato|Gnoss Field|KDVO KNOT
NPA|FL|America/Chicago|Pensacola|Pensacola Nas (Forrest Sherman Field) Airport|KNPA
NPH|UT|America/Denver|Nephi|Nephi Municipal Airport|
NPT|RI|America/New_York|Newport|Newport State Airport|KNPT KUUU UUU
NQA|TN|America/Chicago|Millington|Millington/Memphis Airport|KNQA
NQI|TX|America/Chicago|Kingsville|Kingsville Nas Airport|KNQI
NQX|FL|America/New_York|Key West|Key West Nas (Boca Chica Field) Airport|KNQX
NRB|FL|America/New_York|Mayport|Mayport Ns (Adm David L Mcdonald Field) Airport|KNRB
NRI|OK|America/Chicago|Afton|Grand Lake Regional Airport|
NRR|PR|America/Puerto_Rico|Ceiba|Jose Aponte De La Torre Airport|TJRV
NRS|CA|America/Los_Angeles|Imperial Beach|Imperial Beach Nolf (Ream Field) Airport|KNRS
NSE|FL|America/Chicago|Milton|Whiting Field Nas North Airport|KNSE
NSL|MN|America/Chicago|Slayton|Slayton Municipal Airport|KDVP KNSL
NTD|CA|America/Los_Angeles|Oxnard|Point Mugu Nas (Naval Base Ventura Co) Airport|KNTD
NTJ|UT|America/Denver|Manti|Sanpete County Regional Airport|
NTU|VA|America/New_York|Virginia Beach|Oceana Nas (Apollo Soucek Field) Airport|KNTU
NUI|AK|America/Anchorage|Nuiqsut|Nuiqsut Airport|PAQT
NUL|AK|America/Anchorage|Nulato|Nulato Airport|PANU
NUP|AK|America/Nome|Nunapitchuk|Nunapitchuk Airport|PPIT
NUQ|CA|America/Los_Angeles|Mountain View|Moffett Federal Airfield|KNUQ
NUW|WA|America/Los_Angeles|Oak Harbor|Whidbey Island Nas (Ault Field) Airport|KNUW
NVD|MO|America/Chicago|Nevada|Nevada Municipal Airport|KNVD
NVN|CA|America/Los_Angeles|Beckwourth|Nervino Airport|
NWH|NH|America/New_York|Newport|Parlin Field|
NYG|VA|America/New_York|Quantico|Quantico Mcaf (Turner Field) Airport|KNYG
NYS|NY|America/New_York|New York|New York Skyports Inc Seaplane Base|
NZY|CA|America/Los_Angeles|San Diego|North Island Nas (Halsey Field) Airport|KNZY
OAJ|NC|America/New_York|Jacksonville|Albert J Ellis Airport|KOAJ
OAK|CA|America/Los_Angeles|Oakland|Oakland San Francisco Bay Airport|KOAK
OAR|CA|America/Los_Angeles|Marina|Marina Municipal Airport|KOAR
OBE|FL|America/New_York|Okeechobee|Okeechobee County Airport|KOBE
OBU|AK|America/Anchorage|Kobuk|Kobuk Airport|PAOB
OCA|FL|America/New_York|Key Largo|Ocean Reef Club Airport|
OCE|MD|America/New_York|Ocean City|Ocean City Municipal Airport|KOCE KOXB
OCF|FL|America/New_York|Ocala|Ocala International-Jim Taylor Field|KOCF
OCH|TX|America/Chicago|Nacogdoches|Nacogdoches A L Mangham Jr Regional Airport|KOCH
OCN|CA|America/Los_Angeles|Oceanside|Bob Maxwell Memorial Airfield|KOCN KOKB OKB
OCW|NC|America/New_York|Washington|Washington-Warren Airport|KOCW
ODC|CA|America/Los_Angeles|Oakdale|Oakdale Airport|
ODM|MD|America/New_York|Oakland|Garrett County Airport|
ODT|TX|America/Chicago|Odessa|Odessa-Schlemeyer Field|KODO KODT
ODW|WA|America/Los_Angeles|Oak Harbor|Delaurentis Airport|KODW KOKH
OEO|WI|America/Chicago|Osceola|L O Simenstad Municipal Airport|KOEO
OFF|NE|America/Chicago|Omaha|Offutt Afb Airport|KOFF
OFK|NE|America/Chicago|Norfolk|Norfolk Regional/Karl Stefan Memorial Field|KOFK
OGA|NE|America/Denver|Ogallala|Searle Field|KOGA
OGB|SC|America/New_York|Orangeburg|Orangeburg Municipal Airport|KOGB
OGD|UT|America/Denver|Ogden|Ogden-Hinckley Airport|KOGD
OGG|HI|Pacific/Honolulu|Kahului|Kahului Airport|PHOG
OGS|NY|America/New_York|Ogdensburg|Ogdensburg International Airport|KOGS
OIC|NY|America/New_York|Norwich|Lt Warren Eaton Airport|KOIC
OJC|KS|America/Chicago|Olathe|Johnson County Executive Airport|KOJC
OKC|OK|America/Chicago|Oklahoma City|Okc Will Rogers International Airport|KOKC
OKK|IN|America/Indiana/Indianapolis|Kokomo|Kokomo Municipal Airport|KOKK
OKM|OK|America/Chicago|Okmulgee|Okmulgee Regional/Paul And Betty Abbott Field|KOKM
OKS|NE|America/Denver|Oshkosh|Garden County/King Rhiley Field|KOKS
OLD|ME|America/New_York|Old Town|Dewitt Field/Old Town Municipal Airport|KOLD
OLE|NY|America/New_York|Olean|Cattaraugus County-Olean Airport|KOLE
OLF|MT|America/Denver|Wolf Point|L M Clayton Airport|KOLF
OLH|AK|America/Anchorage|Old Harbor|Old Harbor Airport|
OLM|WA|America/Los_Angeles|Olympia|Olympia Regional Airport|KOLM
OLS|AZ|America/Phoenix|Nogales|Nogales International Airport|KOLS
OLU|NE|America/Chicago|Columbus|Columbus Municipal Airport|KOLU
OLV|MS|America/Chicago|Olive Branch|Olive Branch/Taylor Field|KOLV
OLY|IL|America/Chicago|Olney-Noble|Olney-Noble Airport|KOLY
OMA|NE|America/Chicago|Omaha|Eppley Airfield|KOMA
OME|AK|America/Anchorage|Nome|Nome Airport|PAOM
OMK|WA|America/Los_Angeles|Omak|Omak Airport|KOMK
ONA|MN|America/Chicago|Winona|Winona Municipal/Max Conrad Field|KONA
ONH|NY|America/New_York|Oneonta|Albert S Nader Regional Airport|
ONL|NE|America/Chicago|O'Neill|The O'Neill Municipal-John L Baker Field|KONL
ONM|NM|America/Denver|Socorro|Socorro Municipal Airport|KONM
ONO|OR|America/Denver|Ontario|Ontario Municipal Airport|KONO
ONP|OR|America/Los_Angeles|Newport|Newport Municipal Airport|KONP
ONT|CA|America/Los_Angeles|Ontario|Ontario International Airport|KONT
ONY|TX|America/Chicago|Olney|Olney Municipal Airport|KONY
OOA|IA|America/Chicago|Oskaloosa|Oskaloosa Municipal Airport|KOOA
OOK|AK|America/Anchorage|Toksook Bay|Toksook Bay Airport|PAOO
OPF|FL|America/New_York|Miami|Miami-Opa Locka Executive Airport|KOPF
OPL|LA|America/Chicago|Opelousas|St Landry Parish Airport|KOPL
ORD|IL|America/Chicago|Chicago|Chicago O'Hare International Airport|KORD
ORF|VA|America/New_York|Norfolk|Norfolk International Airport|KORF
ORH|MA|America/New_York|Worcester|Worcester Regional Airport|KORH
ORI|AK|America/Anchorage|Port Lions|Port Lions Airport|PORI
ORL|FL|America/New_York|Orlando|Orlando Executive Airport|KORL
ORT|AK|America/Anchorage|Northway|Northway Airport|PAOR
ORV|AK|America/Anchorage|Noorvik|Robert/Bob/Curtis Memorial Airport|PFNO
OSC|MI|America/Detroit|Oscoda|Oscoda/Wurtsmith Airport|KOSC
OSH|WI|America/Chicago|Oshkosh|Wittman Regional Airport|KOSH
OSU|OH|America/New_York|Columbus|Ohio State University Airport|KOSU
OSX|MS|America/Chicago|Kosciusko|Kosciusko-Attala County Airport|KOSX
OTG|MN|America/Chicago|Worthington|Worthington Municipal Airport|KOTG
OTH|OR|America/Los_Angeles|North Bend|Southwest Oregon Regional Airport|KOTH
OTK|OR|America/Los_Angeles|Tillamook|Tillamook Airport|KOTK KTMK TMK
OTM|IA|America/Chicago|Ottumwa|Ottumwa Regional Airport|KOTM
OTN|IN|America/Indiana/Vincennes|Oaktown|Ed-Air Airport|
OTS|WA|America/Los_Angeles|Anacortes|Anacortes Airport|
OTZ|AK|America/Anchorage|Kotzebue|Ralph Wien Memorial Airport|PAOT
OUN|OK|America/Chicago|Norman|University Of Oklahoma Westheimer Airport|KOUN
OVE|CA|America/Los_Angeles|Oroville|Oroville Municipal Airport|KOVE
OWA|MN|America/Chicago|Owatonna|Owatonna Degner Regional Airport|KOWA
OWB|KY|America/Chicago|Owensboro|Owensboro/Daviess County Regional Airport|KOWB
OWD|MA|America/New_York|Norwood|Norwood Memorial Airport|KOWD
OWK|ME|America/New_York|Norridgewock|Central Maine/Norridgewock Airport|KOWK
OXC|CT|America/New_York|Oxford|Waterbury-Oxford Airport|KOXC
OXD|OH|America/New_York|Oxford|Miami University Airport|KOXD
OXR|CA|America/Los_Angeles|Oxnard|Oxnard Airport|KOXR
OZA|TX|America/Chicago|Ozona|Ozona Municipal Airport|KOZA
OZR|AL|America/Chicago|Fort Rucker|Cairns Army Air Field (Fort Rucker) Airport|KOZR
PAE|WA|America/Los_Angeles|Everett|Seattle Paine Field International Airport|KPAE
PAH|KY|America/Chicago|Paducah|Barkley Regional Airport|KPAH
PAK|HI|Pacific/Honolulu|Hanapepe|Port Allen Airport|PHPA
PAM|FL|America/New_York|Panama City|Tyndall Afb Airport|KPAM
PAO|CA|America/Los_Angeles|Palo Alto|Palo Alto Airport|KPAO
PAQ|AK|America/Anchorage|Palmer|Warren "Bud" Woods Palmer Municipal Airport|PAAQ
PBF|AR|America/Chicago|Pine Bluff|Pinebluff Regional/Grider Field|KPBF
PBG|NY|America/New_York|Plattsburgh|Plattsburgh International Airport|KPBG
PBI|FL|America/New_York|West Palm Beach|President Donald J Trump International Airport|DJT KDJT KPBI
PCA|AK|America/Anchorage|Portage Creek|Portage Creek Airport|PAOC
PCD|WI|America/Chicago|Prairie Du Chien|Prairie Du Chien Municipal Airport|KPDC
PCT|NJ|America/New_York|Princeton/Rocky Hill|Princeton Airport|
PCU|MS|America/Chicago|Poplarville|Poplarville/Pearl River County Airport|
PDB|AK|America/Anchorage|Pedro Bay|Pedro Bay Airport|
PDK|GA|America/New_York|Atlanta|Dekalb-Peachtree Airport|KPDK
PDT|OR|America/Los_Angeles|Pendleton|Eastern Oregon Regional At Pendleton Airport|KPDT
PDX|OR|America/Los_Angeles|Portland|Portland International Airport|KPDX
PEQ|TX|America/Chicago|Pecos|Pecos Municipal Airport|KPEQ
PFC|OR|America/Los_Angeles|Pacific City|Pacific City State Airport|KPFC
PFN|FL|America/Chicago|Panama City|Panama City-Bay County International Airport|KPFN
PGA|AZ|America/Phoenix|Page|Page Municipal Airport|KPGA
PGC|NE|America/Denver|Hyannis|Grant County Airport|
PGD|FL|America/New_York|Punta Gorda|Punta Gorda Airport|KPGD
PGL|MS|America/Chicago|Pascagoula|Trent Lott International Airport|KPGL KPQL PQL
PGM|AK|America/Anchorage|Port Graham|Port Graham Airport|KPGM
PGO|CO|America/Denver|Pagosa Springs|Stevens Field|KPGO KPSO
PGR|AR|America/Chicago|Paragould|Kirk Field|KPGR
PGS|AZ|America/Phoenix|Peach Springs|Grand Canyon Caverns Airport|
PGV|NC|America/New_York|Greenville|Pitt-Greenville Airport|KPGV
PHD|OH|America/New_York|New Philadelphia|Harry Clever Field|KPHD
PHF|VA|America/New_York|Newport News|Newport News/Williamsburg International Airport|KPHF
PHK|FL|America/New_York|Pahokee|Palm Beach County Glades Airport|KPHK
PHL|PA|America/New_York|Philadelphia|Philadelphia International Airport|KPHL
PHN|MI|America/New_York|Port Huron|St Clair County International Airport|KPHN
PHO|AK|America/Nome|Point Hope|Point Hope Airport|PAPO
PHP|SD|America/Denver|Philip|Philip Airport|KPHP
PHT|TN|America/Chicago|Paris|Henry County Airport|KPHT
PHX|AZ|America/Phoenix|Phoenix|Phoenix Sky Harbor International Airport|KPHX
PIA|IL|America/Chicago|Peoria|General Downing - Peoria International Airport|KPIA
PIB|MS|America/Chicago|Hattiesburg-Laurel|Hattiesburg/Laurel Regional Airport|KPIB
PIE|FL|America/New_York|St Petersburg-Clearwater|St Pete-Clearwater International Airport|KPIE
PIH|ID|America/Denver|Pocatello|Pocatello Regional Airport|KPIH
PIM|GA|America/New_York|Pine Mountain|Harris County Airport|KPIM
PIP|AK|America/Anchorage|Pilot Point|Pilot Point Airport|PAPN
PIR|SD|America/Chicago|Pierre|Pierre Regional Airport|KPIR
PIT|PA|America/New_York|Pittsburgh|Pittsburgh International Airport|KPIT
PIZ|AK|America/Anchorage|Point Lay|Point Lay Lrrs Airport|PPIZ
PJB|AZ|America/Phoenix|Payson|Payson Airport|KPAN KPJB
PKA|AK|America/Anchorage|Napaskiak|Napaskiak Airport|PAPK
PKB|WV|America/New_York|Parkersburg|Mid-Ohio Valley Regional Airport|KPKB
PKD|MN|America/Chicago|Park Rapids|Park Rapids Municipal/Konshok Field|KPKD
PKF|WI|America/Chicago|Park Falls|Park Falls Municipal Airport|KPKF
PLK|MO|America/Chicago|Branson|M Graham Clark Downtown Airport|KPLK
PLN|MI|America/Detroit|Pellston|Pellston Regional/Emmet County Airport|KPLN
PLR|AL|America/Chicago|Pell City|St Clair County Airport|KPLR
PLY|NH|America/New_York|Plymouth|Plymouth Municipal Airport|
PMB|ND|America/Chicago|Pembina|Pembina Municipal Airport|KPMB
PMD|CA|America/Los_Angeles|Palmdale|Palmdale Usaf Plant 42 Airport|KPMD
PMH|OH|America/New_York|Portsmouth|Greater Portsmouth Regional Airport|KPMH
PML|AK|America/Anchorage|Cold Bay|Port Moller Airport|PAAL
PNC|OK|America/Chicago|Ponca City|Ponca City Regional Airport|KPNC
PNE|PA|America/New_York|Philadelphia|Northeast Philadelphia Airport|KPNE
PNI|FM|Pacific/Pohnpei|Pohnpei Island|Pohnpei International Airport|PTPN
PNN|ME|America/New_York|Princeton|Princeton Municipal Airport|KPNN
PNS|FL|America/Chicago|Pensacola|Pensacola International Airport|KPNS
PNU|UT|America/Denver|Panguitch|Panguitch Municipal Airport|
PNX|TX|America/Chicago|Sherman/Denison|North Texas Regional/Perrin Field|KGYI KPNX
POB|NC|America/New_York|Fayetteville|Pope Army Air Field|KPOB
POC|CA|America/Los_Angeles|La Verne|Brackett Field|KPOC
POE|LA|America/Chicago|Fort Polk|Maks Army Air Field|KPOE
POF|MO|America/Chicago|Poplar Bluff|Poplar Bluff Regional Business Airport|KPOF
POH|IA|America/Chicago|Pocahontas|Pocahontas Municipal Airport|KPOH
POU|NY|America/New_York|Poughkeepsie|Hudson Valley Regional Airport|KPOU
POY|WY|America/Denver|Powell|Powell Municipal Airport|KPOY
PPA|TX|America/Chicago|Pampa|Perry Lefors Field|KPPA
PPC|AK|America/Anchorage|Prospect Creek|Prospect Creek Airport|PAPR
PPF|KS|America/Chicago|Parsons|Tri-City Airport|KPPF
PPG|AS|Pacific/Pago_Pago|Pago Pago|Pago Pago International Airport|NSTU
PPM|FL|America/New_York|Pompano Beach|Pompano Beach Airpark|KPMP KPPM PMP
PQI|ME|America/New_York|Presque Isle|Presque Isle International Airport|KPQI
PQS|AK|America/Nome|Pilot Station|Pilot Station Airport|PAAC
PRB|CA|America/Los_Angeles|Paso Robles|Paso Robles Municipal Airport|KPRB
PRC|AZ|America/Phoenix|Prescott|Prescott Regional/Ernest A Love Field|KPRC
PRO|IA|America/Chicago|Perry|Perry Municipal Airport|KPRO
PRW|WI|America/Chicago|Prentice|Prentice Airport|
PRX|TX|America/Chicago|Paris|Cox Field|KPRX
PRZ|OR|America/Los_Angeles|Prineville|Prineville Airport|
PSB|PA|America/New_York|Philipsburg|Mid-State Airport|KPSB
PSC|WA|America/Los_Angeles|Pasco|Tri-Cities Airport|KPSC
PSE|PR|America/Puerto_Rico|Ponce|Mercedita Airport|TJPS
PSF|MA|America/New_York|Pittsfield|Pittsfield Municipal Airport|KPSF
PSG|AK|America/Juneau|Petersburg|Petersburg James A Johnson Airport|PAPG
PSK|VA|America/New_York|Dublin|New River Valley Airport|KPSK
PSM|NH|America/New_York|Portsmouth|Portsmouth International At Pease Airport|KPSM
PSN|TX|America/Chicago|Palestine|Palestine Municipal Airport|KPSN
PSP|CA|America/Los_Angeles|Palm Springs|Palm Springs International Airport|KPSP
PSX|TX|America/Chicago|Palacios|Palacios Municipal Airport|KPSX
PTA|AK|America/Anchorage|Port Alsworth|Port Alsworth Airport|KPTA KTPO TPO
PTB|VA|America/New_York|Petersburg|Tri Cities Executive/Dinwiddie County Airport|KPTB
PTH|AK|America/Anchorage|Port Heiden|Port Heiden Airport|PAPH
PTK|MI|America/New_York|Pontiac|Oakland County International Airport|KPTK
PTN|LA|America/Chicago|Patterson|Harry P Williams Memorial Airport|KPTN
PTS|KS|America/Chicago|Pittsburg|Atkinson Municipal Airport|KPTS
PTT|KS|America/Chicago|Pratt|Pratt Regional Airport|KPTT
PTU|AK|America/Anchorage|Platinum|Platinum Airport|PAPM
PTV|CA|America/Los_Angeles|Porterville|Porterville Municipal Airport|KPTV
PTW|PA|America/New_York|Pottstown|Heritage Field|KPTW
PUB|CO|America/Denver|Pueblo|Pueblo Memorial Airport|KPUB
PUC|UT|America/Denver|Price|Carbon County Regional/Buck Davis Field|KPUC
PUW|WA|America/Los_Angeles|Pullman/Moscow|Pullman/Moscow Regional Airport|KPUW
PVC|MA|America/New_York|Provincetown|Provincetown Municipal Airport|KPVC
PVD|RI|America/New_York|Providence|Rhode Island Tf Green International Airport|KPVD
PVF|CA|America/Los_Angeles|Placerville|Placerville Airport|KPVF
PVL|KY|America/New_York|Pikeville|Pike County/Hatcher Field|KPBX KPVL
PVU|UT|America/Denver|Provo|Provo Municipal Airport|KPVU
PVW|TX|America/Chicago|Plainview|Hale County Airport|KPVW
PWA|OK|America/Chicago|Oklahoma City|Wiley Post Airport|KPWA
PWD|MT|America/Denver|Plentywood|Sher-Wood Airport|KPWD
PWK|IL|America/Chicago|Chicago/Prospect Heights/Wheeling|Chicago Executive Airport|KPWK
PWM|ME|America/New_York|Portland|Portland International Jetport Airport|KPWM
PWT|WA|America/Los_Angeles|Bremerton|Bremerton Ntl Airport|KPWT
PWY|WY|America/Denver|Pinedale|Ralph Wenz Field|KPNA KPWY
PXL|AZ|America/Phoenix|Polacca|Polacca Airport|
PYM|MA|America/New_York|Plymouth|Plymouth Municipal Airport|KPYM
PYS|CA|America/Los_Angeles|Paradise|Paradise Skypark Airport|
RAC|WI|America/Chicago|Racine|Batten International Airport|KRAC
RAL|CA|America/Los_Angeles|Riverside|Riverside Airport|KRAL
RAP|SD|America/Denver|Rapid City|Rapid City Regional Airport|KRAP
RBD|TX|America/Chicago|Dallas|Dallas Executive Airport|KRBD
RBF|CA|America/Los_Angeles|Big Bear City|Big Bear City Airport|
RBG|OR|America/Los_Angeles|Roseburg|Roseburg Regional Airport|KRBG
RBK|CA|America/Los_Angeles|Murrieta/Temecula|French Valley Airport|
RBL|CA|America/Los_Angeles|Red Bluff|Red Bluff Municipal Airport|KRBL
RBW|SC|America/New_York|Walterboro|Lowcountry Regional Airport|KRBW
RBY|AK|America/Anchorage|Ruby|Ruby Airport|PARY
RCA|SD|America/Denver|Rapid City|Ellsworth Afb Airport|KRCA
RCE|WA|America/Los_Angeles|Roche Harbor|Roche Harbor Seaplane Base|
RCK|TX|America/Chicago|Rockdale|H H Coffield Regional Airport|KRCK
RCR|IN|America/Indiana/Indianapolis|Rochester|Fulton County Airport|KRCR
RCT|MI|America/Detroit|Reed City|Nartron Field|KRCT
RDB|AK|America/Nome|Red Dog|Red Dog Airport|PADG
RDD|CA|America/Los_Angeles|Redding|Redding Regional Airport|KRDD
RDG|PA|America/New_York|Reading|Reading Regional/Carl A Spaatz Field|KRDG
RDM|OR|America/Los_Angeles|Redmond|Roberts Field/Redmond Municipal Airport|KRDM
RDR|ND|America/Chicago|Grand Forks|Grand Forks Afb Airport|KRDR
RDU|NC|America/New_York|Raleigh/Durham|Raleigh-Durham International Airport|KRDU
RDV|AK|America/Anchorage|Red Devil|Red Devil Airport|KRDV
RED|PA|America/New_York|Reedsville|Mifflin County Airport|KRVL RVL
REE|TX|America/Chicago|Lubbock|Reese Airpark|
REO|OR|America/Boise|Rome|Rome State Airport|KREO
RFD|IL|America/Chicago|Chicago/Rockford|Chicago/Rockford International Airport|KRFD
RFG|TX|America/Chicago|Refugio|Rooke Field|KRFG
RFK|MS|America/Chicago|Rolling Fork|Rollang Field|
RGR|TX|America/Chicago|Ranger|Ranger Municipal Airport|
RHI|WI|America/Chicago|Rhinelander|Rhinelander/Oneida County Airport|KRHI
RHV|CA|America/Los_Angeles|San Jose|Reid-Hillview Of Santa Clara County Airport|KRHV
RIC|VA|America/New_York|Richmond|Richmond International Airport|KRIC
RID|IN|America/Indiana/Indianapolis|Richmond|Richmond Municipal Airport|KRID
RIE|WI|America/Chicago|Rice Lake|Rice Lake Regional/Carl's Field|KRIE KRPD RPD
RIF|UT|America/Denver|Richfield|Richfield Municipal Airport|KRIF
RIL|CO|America/Denver|Rifle|Rifle Garfield County Airport|KRIL
RIR|CA|America/Los_Angeles|Riverside/Rubidoux/|Flabob Airport|KRIR
RIV|CA|America/Los_Angeles|Riverside|March Arb Airport|KRIV
RIW|WY|America/Denver|Riverton|Central Wyoming Regional Airport|KRIW
RKD|ME|America/New_York|Rockland|Knox County Regional Airport|KRKD
RKH|SC|America/New_York|Rock Hill|Rock Hill/York County/Bryant Field|KRKH KUZA UZA
RKP|TX|America/Chicago|Rockport|Aransas County Airport|KRKP
RKR|OK|America/Chicago|Poteau|Robert S Kerr Airport|KRKR
RKS|WY|America/Denver|Rock Springs|Southwest Wyoming Regional Airport|KRKS
RKW|TN|America/Chicago|Rockwood|Rockwood Municipal Airport|KRKW
RLD|WA|America/Los_Angeles|Richland|Richland Airport|KRLD
RME|NY|America/New_York|Rome|Griffiss International Airport|KRME
RMG|GA|America/New_York|Rome|Richard B Russell Regional - J H Towers Field|KRMG
RMP|AK|America/Anchorage|Rampart|Rampart Airport|PFMP
RMY|CA|America/Los_Angeles|Mariposa|Mariposa-Yosemite Airport|KMPI MPI
RNC|TN|America/Chicago|Mc Minnville|Warren County Memorial Airport|KRNC
RND|TX|America/Chicago|Universal City|Randolph Afb Airport|KRND
RNG|CO|America/Denver|Rangely|Rangely Airport|
RNH|WI|America/Chicago|New Richmond|New Richmond Regional Airport|KRNH
RNO|NV|America/Los_Angeles|Reno|Reno/Tahoe International Airport|KRNO
RNT|WA|America/Los_Angeles|Renton|Renton Municipal Airport|KRNT
RNZ|IN|America/Chicago|Rensselaer|Jasper County Airport|KRNZ KRZL RZL
ROA|VA|America/New_York|Roanoke|Roanoke/Blacksburg Regional (Woodrum Field) Airport|KROA
ROC|NY|America/New_York|Rochester|Frederick Douglass/Greater Rochester International Airport|KROC
ROF|CA|America/Los_Angeles|Montague|Montague-Yreka Rohrer Field|
ROG|AR|America/Chicago|Rogers|Rogers Executive - Carter Field|KROG
ROL|UT|America/Denver|Roosevelt|Roosevelt Municipal Airport|
ROP|MP|Pacific/Saipan|Rota Island|Benjamin Taisacan Manglona International Airport|PGRO
ROR|PW|Pacific/Palau|Babelthuap Island|Palau International Airport|PTRO
ROW|NM|America/Denver|Roswell|Roswell Air Center Airport|KROW
ROX|MN|America/Chicago|Roseau|Roseau Municipal/Rudy Billberg Field|KROX
RPX|MT|America/Denver|Roundup|Roundup Airport|KRPX
RRL|WI|America/Chicago|Merrill|Merrill Municipal Airport|KRRL
RRT|MN|America/Chicago|Warroad|Warroad International Memorial Airport|KRRT
RSH|AK|America/Anchorage|Russian Mission|Russian Mission Airport|PARS
RSL|KS|America/Chicago|Russell|Russell Municipal Airport|KRSL
RSN|LA|America/Chicago|Ruston|Ruston Regional Airport|KRSN
RST|MN|America/Chicago|Rochester|Rochester International Airport|KRST
RSW|FL|America/New_York|Fort Myers|Southwest Florida International Airport|KRSW
RTL|IA|America/Chicago|Spirit Lake|Spirit Lake Municipal Airport|
RTN|NM|America/Denver|Raton|Raton Municipal/Crews Field|KRTN
RUI|NM|America/Denver|Ruidoso|Sierra Blanca Regional Airport|KRUI KSRR SRR
RUT|VT|America/New_York|Rutland|Rutland/Southern Vermont Regional Airport|KRUT
RVR|UT|America/Denver|Green River|Green River Municipal Airport|
RVS|OK|America/Chicago|Tulsa|Tulsa Riverside Airport|KRVS
RWF|MN|America/Chicago|Redwood Falls|Redwood Falls Municipal Airport|KRWF
RWI|NC|America/New_York|Rocky Mount|Rocky Mount/Wilson Regional Airport|KRWI
RWL|WY|America/Denver|Rawlins|Rawlins Municipal/Harvey Field|KRWL
RXE|ID|America/Boise|Rexburg|Rexburg-Madison County Airport|KRXE
RZZ|NC|America/New_York|Roanoke Rapids|Halifax/Northampton Regional Airport|KIXA KRZZ
SAA|WY|America/Denver|Saratoga|Shively Field|KSAA
SAC|CA|America/Los_Angeles|Sacramento|Sacramento Executive Airport|KSAC
SAD|AZ|America/Phoenix|Safford|Safford Regional/1Lt Duane Spalsbury Field|KSAD
SAF|NM|America/Denver|Santa Fe|Santa Fe Regional Airport|KSAF
SAN|CA|America/Los_Angeles|San Diego|San Diego International Airport|KSAN
SAR|IL|America/Chicago|Sparta|Sparta Community-Hunter Field|KSAR
SAS|CA|America/Los_Angeles|Salton City|Salton Sea Airport|KSAS
SAT|TX|America/Chicago|San Antonio|San Antonio International Airport|KSAT
SAV|GA|America/New_York|Savannah|Savannah/Hilton Head International Airport|KSAV
SBA|CA|America/Los_Angeles|Santa Barbara|Santa Barbara Municipal Airport|KSBA
SBD|CA|America/Los_Angeles|San Bernardino|San Bernardino International Airport|KSBD
SBM|WI|America/Chicago|Sheboygan|Sheboygan County Memorial International Airport|KSBM
SBN|IN|America/Indiana/Indianapolis|South Bend|South Bend International Airport|KSBN
SBO|UT|America/Denver|Salina|Salina-Gunnison Airport|
SBP|CA|America/Los_Angeles|San Luis Obispo|San Luis Obispo County Regional Airport|KSBP
SBS|CO|America/Denver|Steamboat Springs|Steamboat Springs/Bob Adams Field|KSBS
SBX|MT|America/Denver|Shelby|Shelby Airport|KSBX
SBY|MD|America/New_York|Salisbury|Salisbury-Ocean City Wicomico Regional Airport|KSBY
SCB|NE|America/Chicago|Scribner|Scribner State Airport|KSCB
SCC|AK|America/Anchorage|Deadhorse|Deadhorse Airport|PASC
SCE|PA|America/New_York|State College|State College Regional Airport|KSCE KUNV UNV
SCF|AZ|America/Phoenix|Scottsdale|Scottsdale Airport|KSCF KSDL
SCH|NY|America/New_York|Schenectady|Schenectady County Airport|KSCH
SCK|CA|America/Los_Angeles|Stockton|Stockton Metro Airport|KSCK
SCM|AK|America/Anchorage|Scammon Bay|Scammon Bay Airport|PACM
SDF|KY|America/Kentucky/Louisville|Louisville|Louisville Muhammad Ali International Airport|KSDF
SDM|CA|America/Los_Angeles|San Diego|Brown Field Municipal Airport|KSDM
SDP|AK|America/Anchorage|Sand Point|Sand Point Airport|PASD
SDX|AZ|America/Phoenix|Sedona|Sedona Airport|KSDX KSEZ
SDY|MT|America/Denver|Sidney|Sidney-Richland Regional Airport|KSDY
SEA|WA|America/Los_Angeles|Seattle|Seattle-Tacoma International Airport|KSEA
SEE|CA|America/Los_Angeles|San Diego/El Cajon|Gillespie Field|KSEE
SEF|FL|America/New_York|Sebring|Sebring Regional Airport|KSEF
SEG|PA|America/New_York|Selinsgrove|Penn Valley Airport|KSEG
SEM|AL|America/Chicago|Selma|Craig Field|KSEM
SEP|TX|America/Chicago|Stephenville|Stephenville Clark Regional Airport|KSEP
SER|IN|America/Indiana/Indianapolis|Seymour|Freeman Municipal Airport|KSER
SFB|FL|America/New_York|Orlando|Orlando Sanford International Airport|KSFB
SFF|WA|America/Los_Angeles|Spokane|Felts Field|KSFF
SFM|ME|America/New_York|Sanford|Sanford Seacoast Regional Airport|KSFM
SFO|CA|America/Los_Angeles|San Francisco|San Francisco International Airport|KSFO
SFZ|RI|America/New_York|Pawtucket|North Central State Airport|KSFZ
SGF|MO|America/Chicago|Springfield|Springfield-Branson Ntl Airport|KSGF
SGH|OH|America/New_York|Springfield|Springfield/Beckley Municipal Airport|KSGH
SGR|TX|America/Chicago|Houston|Sugar Land Regional Airport|KSGR
SGT|AR|America/Chicago|Stuttgart|Stuttgart Municipal Carl Humphrey Field|KSGT
SGU|UT|America/Denver|St George|St George Regional Airport|KSGU
SGY|AK|America/Anchorage|Skagway|Skagway Airport|PAGY
SHD|VA|America/New_York|Staunton/Waynesboro/Harrisonburg|Shenandoah Valley Regional Airport|KSHD
SHG|AK|America/Anchorage|Shungnak|Shungnak Airport|PAGH
SHH|AK|America/Anchorage|Shishmaref|Shishmaref Airport|PASH
SHN|WA|America/Los_Angeles|Shelton|Sanderson Field|KSHN
SHR|WY|America/Denver|Sheridan|Sheridan County Airport|KSHR
SHV|LA|America/Chicago|Shreveport|Shreveport Regional Airport|KSHV
SHX|AK|America/Anchorage|Shageluk|Shageluk Airport|PAHX
SIG|PR|America/Puerto_Rico|San Juan|Fernando Luis Ribas Dominicci Airport|TJIG
SIK|MO|America/Chicago|Sikeston|Sikeston Memorial Municipal Airport|KSIK
SIT|AK|America/Anchorage|Sitka|Sitka Rocky Gutierrez Airport|PASI
SIV|IN|America/Indiana/Indianapolis|Sullivan|Sullivan County Airport|KSIV
SIY|CA|America/Los_Angeles|Montague|Siskiyou County Airport|KSIY
SJC|CA|America/Los_Angeles|San Jose|Mineta San Jose International Airport|KSJC
SJN|AZ|America/Phoenix|St Johns|St Johns Industrial Air Park|KSJN
SJT|TX|America/Chicago|San Angelo|San Angelo Regional/Mathis Field|KSJT
SJU|PR|America/Puerto_Rico|San Juan|Luis Munoz Marin International Airport|TJSJ
SKA|WA|America/Los_Angeles|Spokane|Fairchild Afb Airport|KSKA
SKF|TX|America/Chicago|San Antonio|Kelly Field|KSKF
SKK|AK|America/Anchorage|Shaktoolik|Shaktoolik Airport|PFSH
SKW|AK|America/Anchorage|Skwentna|Skwentna Airport|PASW
SLB|IA|America/Chicago|Storm Lake|Storm Lake Municipal Airport|KSLB
SLC|UT|America/Denver|Salt Lake City|Salt Lake City International Airport|KSLC
SLE|OR|America/Los_Angeles|Salem|Mcnary Field|KSLE
SLG|AR|America/Chicago|Siloam Springs|Smith Field|KSLG
SLK|NY|America/New_York|Saranac Lake|Adirondack Regional Airport|KSLK
SLN|KS|America/Chicago|Salina|Salina Regional Airport|KSLN
SLO|IL|America/Chicago|Salem|Salem-Leckrone Airport|KSLO
SLQ|AK|America/Anchorage|Sleetmute|Sleetmute Airport|PASL
SLR|TX|America/Chicago|Sulphur Springs|Sulphur Springs Municipal Airport|KSLR
SLT|CO|America/Denver|Salida|Salida/Harriett Alexander Field|KANK KSLT
SMD|IN|America/Indiana/Indianapolis|Fort Wayne|Smith Field|KSMD
SME|KY|America/New_York|Somerset|Lake Cumberland Regional Airport|KSME
SMF|CA|America/Los_Angeles|Sacramento|Sacramento International Airport|KSMF
SMK|AK|America/Nome|St Michael|St Michael Airport|PAMK
SMN|ID|America/Denver|Salmon|Lemhi County Airport|KSMN
SMO|CA|America/Los_Angeles|Santa Monica|Santa Monica Municipal Airport|KSMO
SMU|AK|America/Anchorage|Sheep Mountain|Sheep Mountain Airport|PASP
SMX|CA|America/Los_Angeles|Santa Maria|Santa Maria Pub/Capt G Allan Hancock Field|KSMX
SNA|CA|America/Los_Angeles|Santa Ana|John Wayne/Orange County Airport|KSNA
SNK|TX|America/Chicago|Snyder|Winston Field|KSNK
SNL|OK|America/Chicago|Shawnee|Shawnee Regional Airport|KSNL
SNP|AK|America/Adak|St Paul Island|St Paul Island Airport|PASN
SNS|CA|America/Los_Angeles|Salinas|Salinas Municipal Airport|KSNS
SNY|NE|America/Denver|Sidney|Sidney Municipal/Lloyd W Carr Field|KSNY
SOL|AK|America/Nome|Solomon|Solomon State Field|
SOP|NC|America/New_York|Pinehurst/Southern Pines|Moore County Airport|KSOP
SOV|AK|America/Anchorage|Seldovia|Seldovia Airport|PASO
SOW|AZ|America/Phoenix|Show Low|Show Low Regional Airport|KSOW
SPA|SC|America/New_York|Spartanburg|Spartanburg Downtown Memorial/Simpson Field|KSPA
SPF|SD|America/Denver|Spearfish|Black Hills-Clyde Ice Field|KSPF
SPG|FL|America/New_York|St Petersburg|Albert Whitted Airport|KSPG
SPI|IL|America/Chicago|Springfield|Abraham Lincoln Capital Airport|KSPI
SPN|MP|Pacific/Saipan|Saipan Island|Francisco C Ada/Saipan International Airport|PGSN
SPS|TX|America/Chicago|Wichita Falls|Sheppard Afb/Wichita Falls Municipal Airport|KSPS
SPW|IA|America/Chicago|Spencer|Spencer Municipal Airport|KSPW
SPZ|AR|America/Chicago|Springdale|Springdale Municipal Airport|KASG
SQA|CA|America/Los_Angeles|Santa Ynez|Santa Ynez/Kunkle Field|KIZA KSQA
SQI|IL|America/Chicago|Sterling/Rockfalls|Whiteside County/Jos H Bittorf Field|KSQI
SQL|CA|America/Los_Angeles|San Carlos|San Carlos Airport|KSQL
SQV|WA|America/Los_Angeles|Sequim|Sequim Valley Airport|
SRC|AR|America/Chicago|Searcy|Searcy Regional Airport|KSRC
SRF|CA|America/Los_Angeles|San Rafael|San Rafael Airport|
SRQ|FL|America/New_York|Sarasota/Bradenton|Sarasota/Bradenton International Airport|KSRQ
SRV|AK|America/Anchorage|Stony River|Stony River 2 Airport|KSRV
SRW|NC|America/New_York|Salisbury|Mid-Carolina Regional Airport|KRUQ KSRW RUQ
SSC|SC|America/New_York|Sumter|Shaw Afb Airport|KSSC
SSF|TX|America/Chicago|San Antonio|Stinson Municipal Airport|KSSF
SSI|GA|America/New_York|St Simons Island|St Simons Island Airport|KSSI
SSM|MI|America/Detroit|Sault Ste Marie|Sault Ste Marie Municipal/Sanderson Field|KANJ KSSM
SSW|WA|America/Los_Angeles|Stuart Island|Stuart Island Airpark|
STC|MN|America/Chicago|St Cloud|St Cloud Sky Central Airport|KSTC
STE|WI|America/Chicago|Stevens Point|Stevens Point Municipal Airport|KSTE
STG|AK|America/Anchorage|St George|St George Airport|PAPB
STJ|MO|America/Chicago|St Joseph|Rosecrans Memorial Airport|KSTJ
STK|CO|America/Denver|Sterling|Sterling Municipal Airport|KSTK
STL|MO|America/Chicago|St Louis|St Louis Lambert International Airport|KSTL
STP|MN|America/Chicago|St Paul|St Paul Downtown Holman Field|KSTP
STQ|PA|America/New_York|St Marys|St Marys Municipal Airport|KOYM KSTQ OYM
STS|CA|America/Los_Angeles|Santa Rosa|Charles M Schulz/Sonoma County Airport|KSTS
STT|VI|America/St_Thomas|Charlotte Amalie|Cyril E King Airport|TIST
STX|VI|America/St_Thomas|Christiansted|Henry E Rohlsen Airport|TISX
SUA|FL|America/New_York|Stuart|Witham Field|KSUA
SUD|OK|America/Chicago|Stroud|Stroud Municipal Airport|KSUD
SUE|WI|America/Chicago|Sturgeon Bay|Door County Cherryland Airport|KSUE
SUM|SC|America/New_York|Sumter|Sumter Airport|KSMS KSUM
SUN|ID|America/Denver|Hailey|Friedman Memorial Airport|KSUN
SUO|OR|America/Los_Angeles|Sunriver|Sunriver Airport|
SUS|MO|America/Chicago|St Louis|Spirit Of St Louis Airport|KSUS
SUU|CA|America/Los_Angeles|Fairfield|Travis Afb Airport|KSUU
SUW|WI|America/Chicago|Superior|Richard I Bong Airport|KSUW
SUX|IA|America/Chicago|Sioux City|Sioux Gateway/Brig General Bud Day Field|KSUX
SVA|AK|America/Anchorage|Savoonga|Savoonga Airport|PASA
SVC|NM|America/Denver|Silver City|Grant County Airport|KSVC
SVE|CA|America/Los_Angeles|Susanville|Susanville Municipal Airport|KSVE
SVH|NC|America/New_York|Statesville|Statesville Regional Airport|KSVH
SVN|GA|America/New_York|Savannah|Hunter Army Air Field|KSVN
SVS|AK|America/Anchorage|Stevens Village|Stevens Village Airport|PFSV
SVW|AK|America/Anchorage|Sparrevohn|Sparrevohn Lrrs Airport|PASV
SWD|AK|America/Anchorage|Seward|Seward Airport|PAWD
SWF|NY|America/New_York|New York|New York Stewart International Airport|KSWF
SWO|OK|America/Chicago|Stillwater|Stillwater Regional Airport|KSWO
SWW|TX|America/Chicago|Sweetwater|Avenger Field|KSWW
SXP|AK|America/Nome|Nunam Iqua|Nunam Iqua Airport|PAAU
SXQ|AK|America/Anchorage|Soldotna|Soldotna Airport|PASX
SXY|NY|America/New_York|Sidney|Sidney Municipal Airport|
SYA|AK|America/Adak|Shemya|Eareckson Air Station|PASY
SYI|TN|America/Chicago|Shelbyville|Bomar Field/Shelbyville Municipal Airport|KSYI
SYN|MN|America/Chicago|Stanton|Stanton Airfield|KSYN
SYR|NY|America/New_York|Syracuse|Syracuse Hancock International Airport|KSYR
SYV|GA|America/New_York|Sylvester|Sylvester Airport|KSYV
SZL|MO|America/Chicago|Knob Noster|Whiteman Afb Airport|KSZL
SZP|CA|America/Los_Angeles|Santa Paula|Santa Paula Airport|KSZP
TAD|CO|America/Denver|Trinidad|Perry Stokes Airport|KTAD
TAL|AK|America/Anchorage|Tanana|Ralph M Calhoun Memorial Airport|PATA
TBC|AZ|America/Denver|Tuba City|Tuba City Airport|
TBN|MO|America/Chicago|Fort Leonard Wood|Waynesville-St Robert Regional Forney Field|KTBN
TBR|GA|America/New_York|Statesboro|Statesboro-Bulloch County Airport|KTBR
TCC|NM|America/Denver|Tucumcari|Tucumcari Municipal Airport|KTCC
TCL|AL|America/Chicago|Tuscaloosa|Tuscaloosa Ntl Airport|KTCL
TCM|WA|America/Los_Angeles|Tacoma|Mcchord Field (Joint Base Lewis-Mcchord) Airport|KTCM
TCS|NM|America/Denver|Truth Or Consequences|Truth Or Consequences Municipal Airport|KTCS
TCT|AK|America/Anchorage|Takotna|Takotna Airport|PPCT
TDO|WA|America/Los_Angeles|Toledo|Ed Carlson Memorial Field/South Lewis County Airport|KTDO
TDW|TX|America/Chicago|Amarillo|Tradewind Airport|KTDW
TDZ|OH|America/New_York|Toledo|Toledo Executive Airport|KTDZ
TEB|NJ|America/New_York|Teterboro|Teterboro Airport|KTEB
TEH|AK|America/Anchorage|Tetlin|Tetlin Airport|
TEK|AK|America/Anchorage|Tatitlek|Tatitlek Airport|PAKA
TEX|CO|America/Denver|Telluride|Telluride Regional Airport|KTEX
THA|TN|America/Chicago|Tullahoma|Tullahoma Regional/Wm Northern Field|KTHA
THM|MT|America/Denver|Thompson Falls|Thompson Falls Airport|KTHM
THP|WY|America/Denver|Thermopolis|Hot Springs County Airport|KHSG KTHP
THV|PA|America/New_York|York|York Airport|KTHV
TIK|OK|America/Chicago|Oklahoma City|Tinker Afb Airport|KTIK
TIQ|MP|Pacific/Saipan|Tinian Island|Francisco Manglona Borja/Tinian International Airport|PGWT
TIW|WA|America/Los_Angeles|Tacoma|Tacoma Narrows Airport|KTIW
TIX|FL|America/New_York|Titusville|Space Coast Regional Airport|KTIX
TKA|AK|America/Anchorage|Talkeetna|Talkeetna Airport|PATK
TKF|CA|America/Los_Angeles|Truckee|Truckee-Tahoe Airport|KTKF KTRK
TKJ|AK|America/Anchorage|Tok|Tok Junction Airport|PFTO
TKK|FM|Pacific/Chuuk|Weno Island|Chuuk International Airport|PTKK
TLA|AK|America/Anchorage|Teller|Teller Airport|PATE
TLF|AK|America/Anchorage|Telida|Telida Airport|
TLH|FL|America/New_York|Tallahassee|Tallahassee International Airport|KTLH
TLJ|AK|America/Anchorage|Takotna|Tatalina Lrrs Airport|PATL
TLR|CA|America/Los_Angeles|Tulare|Mefford Field|KTLR
TLT|AK|America/Anchorage|Tuluksak|Tuluksak Airport|PALT
TMA|GA|America/New_York|Tifton|Henry Tift Myers Airport|KTMA
TMB|FL|America/New_York|Miami|Miami Executive Airport|KTMB
TNC|AK|America/Nome|Tin City|Tin City Lrrs Airport|PATC
TNK|AK|America/Nome|Tununak|Tununak Airport|POKA
TNP|CA|America/Los_Angeles|Twentynine Palms|Twentynine Palms Airport|KTNP
TNT|FL|America/New_York|Miami|Dade-Collier Training And Transition Airport|KTNT
TNU|IA|America/Chicago|Newton|Newton Municipal-Earl Johnson Field|KTNU
TOA|CA|America/Los_Angeles|Torrance|Zamperini Field|KTOA
TOC|GA|America/New_York|Toccoa|Toccoa Rg Letourneau Field|KTOC
TOG|AK|America/Anchorage|Togiak Village|Togiak Airport|PATG
TOI|AL|America/Chicago|Troy|Troy Municipal At N Kenneth Campbell Field|KTOI
TOL|OH|America/New_York|Toledo|Eugene F Kranz Toledo Express Airport|KTOL
TOP|KS|America/Chicago|Topeka|Philip Billard Municipal Airport|KTOP
TOR|WY|America/Denver|Torrington|Torrington Municipal Airport|KTOR
TPA|FL|America/New_York|Tampa|Tampa International Airport|KTPA
TPF|FL|America/New_York|Tampa|Peter O Knight Airport|KTPF
TPH|NV|America/Los_Angeles|Tonopah|Tonopah Airport|KTPH
TPL|TX|America/Chicago|Temple|Draughon-Miller Central Texas Regional Airport|KTPL
TRH|CA|America/Los_Angeles|Trona|Trona Airport|
TRI|TN|America/New_York|Bristol/Johnson/Kingsport|Tri-Cities Airport|KTRI
TRL|TX|America/Chicago|Terrell|Terrell Municipal Airport|KTRL
TRM|CA|America/Los_Angeles|Palm Springs|Jacqueline Cochran Regional Airport|KTRM
TRX|MO|America/Chicago|Trenton|Trenton Municipal Airport|KTRX
TSG|AK|America/Anchorage|Tanacross|Tanacross Airport|KTSG
TSM|NM|America/Denver|Taos|Taos Regional Airport|KSKX KTSM
TSP|CA|America/Los_Angeles|Tehachapi|Tehachapi Municipal Airport|KTSP
TTD|OR|America/Los_Angeles|Portland|Portland-Troutdale Airport|KTTD
TTN|NJ|America/New_York|Trenton|Trenton Mercer Airport|KTTN
TTO|SD|America/Chicago|Britton|Britton Municipal Airport|KBTN KTTO
TUL|OK|America/Chicago|Tulsa|Tulsa International Airport|KTUL
TUP|MS|America/Chicago|Tupelo|Tupelo Regional Airport|KTUP
TUS|AZ|America/Phoenix|Tucson|Tucson International Airport|KTUS
TVC|MI|America/New_York|Traverse City|Cherry Capital Airport|KTVC
TVF|MN|America/Chicago|Thief River Falls|Thief River Falls Regional Airport|KTVF
TVI|GA|America/New_York|Thomasville|Thomasville Regional Airport|KTVI
TVL|CA|America/Los_Angeles|South Lake Tahoe|Lake Tahoe Airport|KTVL
TWA|AK|America/Anchorage|Twin Hills|Twin Hills Airport|
TWD|WA|America/Los_Angeles|Port Townsend|Jefferson County International Airport|
TWE|AK|America/Nome|Taylor|Taylor Airport|
TWF|ID|America/Boise|Twin Falls|Joslin Field/Magic Valley Regional Airport|KTWF
TXK|AR|America/Chicago|Texarkana|Texarkana Regional-Webb Field|KTXK
TYE|AK|America/Anchorage|Tyonek|Tyonek Airport|KTYE
TYR|TX|America/Chicago|Tyler|Tyler Pounds Regional Airport|KTYR
TYS|TN|America/New_York|Knoxville|Mc Ghee Tyson Airport|KTYS
TYZ|AZ|America/Phoenix|Taylor|Taylor Airport|KTYL KTYZ
TZC|MI|America/Detroit|Caro|Tuscola Area Airport|KCFS KTZC
UAM|GU|Pacific/Guam|Yigo|Andersen Afb Airport|PGUA
UBS|MS|America/Chicago|Columbus|Columbus-Lowndes County Airport|KUBS
UCA|NY|America/New_York|Utica|Oneida County Airport|KUCA
UCE|LA|America/Chicago|Eunice|Eunice Airport|
UCY|TN|America/Chicago|Union City|Everett-Stewart Regional Airport|KUCY
UDD|CA|America/Los_Angeles|Palm Springs|Bermuda Dunes Airport|KUDD
UES|WI|America/Chicago|Waukesha|Waukesha County Airport|KUES
UGB|AK|America/Anchorage|Pilot Point|Ugashik Bay Airport|KUGB
UGN|IL|America/Chicago|Chicago/Waukegan|Waukegan Ntl Airport|KUGN
UGS|AK|America/Anchorage|Ugashik|Ugashik Airport|
UIL|WA|America/Los_Angeles|Quillayute|Quillayute Airport|KUIL
UIN|IL|America/Chicago|Quincy|Quincy Regional-Baldwin Field|KUIN
UKI|CA|America/Los_Angeles|Ukiah|Ukiah Municipal Airport|KUKI
UKN|IA|America/Chicago|Waukon|Waukon Municipal Airport|
UKT|PA|America/New_York|Quakertown|Quakertown Airport|KUKT
ULM|MN|America/Chicago|New Ulm|New Ulm Municipal Airport|KULM
UMM|AK|America/Anchorage|Summit|Summit Airport|PAST
UMT|AK|America/Anchorage|Umiat|Umiat Airport|PAUM
UMZ|AR|America/Chicago|Mena|Mena Intermountain Municipal Airport|KMEZ KUMZ
UNK|AK|America/Anchorage|Unalakleet|Unalakleet Airport|PAUN
UNU|WI|America/Chicago|Juneau|Dodge County Airport|KUNU
UOS|TN|America/Chicago|Sewanee|Franklin County Airport|KUOS
UOX|MS|America/Chicago|Oxford|University-Oxford Airport|KUOX
UPP|HI|Pacific/Honolulu|Hawi|Upolu Airport|PHUP
USA|NC|America/New_York|Concord|Concord-Padgett Regional Airport|JQF KJQF KUSA
USC|SC|America/New_York|Union|Union County, Troy Shelton Field|
UST|FL|America/New_York|St Augustine|St Augustine Airport|KSGJ KUST SGJ
UTM|MS|America/Chicago|Tunica|Tunica Municipal Airport|KUTA KUTM
UTO|AK|America/Anchorage|Utopia Creek|Indian Mountain Lrrs Airport|PAIM
UUK|AK|America/Anchorage|Kuparuk|Ugnu-Kuparuk Airport|PAKU
UVA|TX|America/Chicago|Uvalde|Garner Field|KUVA
UWA|MA|America/New_York|Ware|Ware Airport|
VAD|GA|America/New_York|Valdosta|Moody Afb Airport|KVAD
VAK|AK|America/Anchorage|Chevak|Chevak Airport|PAVA
VBG|CA|America/Los_Angeles|Lompoc|Vandenberg Space Force Base Airport|KVBG
VCT|TX|America/Chicago|Victoria|Victoria Regional Airport|KVCT
VCV|CA|America/Los_Angeles|Victorville|Southern California Logistics Airport|KVCV
VDI|GA|America/New_York|Vidalia|Vidalia Regional Airport|KVDI
VDZ|AK|America/Anchorage|Valdez|Valdez Pioneer Field|PAVD
VEE|AK|America/Anchorage|Venetie|Venetie Airport|PAVE
VEL|UT|America/Denver|Vernal|Vernal Regional Airport|KVEL
VEX|ND|America/Chicago|Tioga|Tioga Municipal Airport|
VGT|NV|America/Los_Angeles|Las Vegas|North Las Vegas Airport|KVGT
VHN|TX|America/Chicago|Van Horn|Culberson County Airport|KVHN
VIH|MO|America/Chicago|Rolla/Vichy|Rolla Ntl Airport|KVIH
VIS|CA|America/Los_Angeles|Visalia|Visalia Municipal Airport|KVIS
VJI|VA|America/New_York|Abingdon|Virginia Highlands Airport|KVJI
VKS|MS|America/Chicago|Vicksburg|Vicksburg Municipal Airport|KVKS
VLA|IL|America/Chicago|Vandalia|Vandalia Municipal Airport|KVLA
VLD|GA|America/New_York|Valdosta|Valdosta Regional Airport|KVLD
VLE|AZ|America/Phoenix|Grand Canyon|Valle Airport|
VNC|FL|America/New_York|Venice|Venice Municipal Airport|KVNC
VNY|CA|America/Los_Angeles|Van Nuys|Van Nuys Airport|KVNY
VOK|WI|America/Chicago|Camp Douglas|Volk Field|KVOK
VPS|FL|America/Chicago|Valparaiso/Destin-Ft Walton Beach|Eglin Afb/Destin-Ft Walton Beach Airport|KVPS
VPZ|IN|America/Chicago|Valparaiso|Porter County Regional Airport|KVPZ
VQQ|FL|America/New_York|Jacksonville|Cecil Airport|KVQQ
VQS|PR|America/Puerto_Rico|Isla De Vieques|Antonio Rivera Rodriguez Airport|TJVQ
VRB|FL|America/New_York|Vero Beach|Vero Beach Regional Airport|KVRB
VRS|MO|America/Chicago|Versailles|Roy Otten Memorial Airfield|
VSF|VT|America/New_York|Springfield|Hartness State (Springfield) Airport|KVSF
VTN|NE|America/Chicago|Valentine|Miller Field|KVTN
VYS|IL|America/Chicago|Peru|Illinois Valley Regional-Walter A Duncan Field|KVYS
WAA|AK|America/Anchorage|Wales|Wales Airport|PAIW
WAH|ND|America/Chicago|Wahpeton|Harry Stern Airport|BWP KBWP KWAH
WAL|VA|America/New_York|Wallops Island|Wallops Flight Facility Airport|KWAL
WAY|PA|America/New_York|Waynesburg|Greene County Airport|KWAY
WBB|AK|America/Nome|Stebbins|Stebbins Airport|PAAS
WBK|MI|America/Detroit|West Branch|West Branch Community Airport|
WBQ|AK|America/Anchorage|Beaver|Beaver Airport|PAWB
WBR|MI|America/Detroit|Big Rapids|Roben-Hood Airport|KRQB KWBR RQB
WBU|CO|America/Denver|Boulder|Boulder Municipal Airport|KBDU KWBU
WBW|PA|America/New_York|Wilkes-Barre|Wilkes-Barre Wyoming Valley Airport|KWBW
WCR|AK|America/Anchorage|Chandalar Lake|Chandalar Lake Airport|PALR
WDG|OK|America/Chicago|Enid|Enid Woodring Regional Airport|KWDG
WDN|WA|America/Los_Angeles|East Sound|Waldron Airstrip|
WDR|GA|America/New_York|Winder|Barrow County Airport|KWDR
WEA|TX|America/Chicago|Weatherford|Parker County Airport|KWEA
WFK|ME|America/New_York|Frenchville|Northern Aroostook Regional Airport|FVE KFVE KWFK
WGO|VA|America/New_York|Winchester|Winchester Regional Airport|KOKV KWGO OKV
WHP|CA|America/Los_Angeles|Los Angeles|Whiteman Airport|KWHP
WHT|TX|America/Chicago|Wharton|Wharton Regional Airport|KARM KWHT
WIB|TX|America/Chicago|Vernon|Wilbarger County Airport|
WJF|CA|America/Los_Angeles|Lancaster|General Wm J Fox Airfield|KWJF
WKK|AK|America/Anchorage|Aleknagik|Aleknagik /New Airport|
WLD|KS|America/Chicago|Winfield/Arkansas City|Strother Field|KWLD
WLK|AK|America/Anchorage|Selawik|Selawik Airport|PASK
WLW|CA|America/Los_Angeles|Willows|Willows/Glenn County Airport|KWLW
WMC|NV|America/Los_Angeles|Winnemucca|Winnemucca Municipal Airport|KWMC
WMH|AR|America/Chicago|Mountain Home|Baxter County Airport|BPK KBPK KWMH
WMO|AK|America/Anchorage|White Mountain|White Mountain Airport|PAWM
WNA|AK|America/Anchorage|Napakiak|Napakiak Airport|PANA
WOW|AK|America/Anchorage|Willow|Willow Airport|PAUO
WPO|CO|America/Denver|Paonia|North Fork Valley Airport|
WRB|GA|America/New_York|Warner Robins|Robins Afb Airport|KWRB
WRG|AK|America/Anchorage|Wrangell|Wrangell Airport|PAWG
WRI|NJ|America/New_York|Wrightstown|Mc Guire Field (Joint Base Mc Guire Dix Lakehurst) Airport|KWRI
WRL|WY|America/Denver|Worland|Worland Municipal Airport|KWRL
WSF|AK|America/Nome|Cape Sarichef|Cape Sarichef Airport|PACS
WSG|PA|America/New_York|Washington|Washington County Airport|AFJ KAFJ KWSG
WSH|NY|America/New_York|Shirley|Brookhaven Airport|HWV KHWV KWSH
WSM|AK|America/Anchorage|Wiseman|Wiseman Airport|KWSM
WSN|AK|America/Anchorage|South Naknek|South Naknek Nr 2 Airport|PFWS
WST|RI|America/New_York|Westerly|Westerly State Airport|KWST
WTK|AK|America/Anchorage|Noatak|Noatak Airport|PAWN
WTL|AK|America/Nome|Tuntutuliak|Tuntutuliak Airport|PAAJ
WTR|AZ|America/Phoenix|Whiteriver|Whiteriver Airport|
WVI|CA|America/Los_Angeles|Watsonville|Watsonville Municipal Airport|KWVI
WVL|ME|America/New_York|Waterville|Waterville Regional Airport|KWVL
WWA|AK|America/Anchorage|Wasilla|Wasilla Airport|PAWS
WWD|NJ|America/New_York|Wildwood|Cape May County Airport|KWWD
WWR|OK|America/Chicago|Woodward|West Woodward Airport|KWWR
WWT|AK|America/Nome|Mertarvik|Mertarvik Airport|PAEW
WYS|MT|America/Denver|West Yellowstone|Yellowstone Airport|KWYS
XMD|SD|America/Chicago|Madison|Madison Municipal Airport|KMDS KXMD
XNA|AR|America/Chicago|Fayetteville/Springdale/Rogers|Northwest Arkansas Ntl Airport|KXNA
XPR|SD|America/Denver|Pine Ridge|Pine Ridge Airport|IEN KIEN KXPR
XSD|NV|America/Los_Angeles|Tonopah|Tonopah Test Range|KTNX KXSD TNX
XWA|ND|America/Chicago|Williston|Williston Basin International Airport|KXWA
YAK|AK|America/Anchorage|Yakutat|Yakutat Airport|PAYA
YAP|FM|Pacific/Chuuk|Yap Island|Yap International Airport|PTYA
YIP|MI|America/New_York|Detroit|Willow Run Airport|KYIP
YKM|WA|America/Los_Angeles|Yakima|Yakima Air Trml/Mcallister Field|KYKM
YKN|SD|America/Chicago|Yankton|Chan Gurney Municipal Airport|KYKN
YNG|OH|America/New_York|Youngstown/Warren|Youngstown/Warren Regional Airport|KYNG
YUM|AZ|America/Phoenix|Yuma|Yuma Mcas/Yuma International Airport|KNYL KYUM NYL
ZNC|AK|America/Anchorage|Nyac|Nyac Airport|KZNC
ZPH|FL|America/New_York|Zephyrhills|Zephyrhills Municipal Airport|KZPH
ZZV|OH|America/New_York|Zanesville|Zanesville Municipal Airport|KZZV
`;

export const STATE_CODES = new Map<string, string>([["ALABAMA", "AL"], ["ALASKA", "AK"], ["ARIZONA", "AZ"], ["ARKANSAS", "AR"], ["CALIFORNIA", "CA"], ["COLORADO", "CO"], ["CONNECTICUT", "CT"], ["DELAWARE", "DE"], ["DISTRICT OF COLUMBIA", "DC"], ["FLORIDA", "FL"], ["GEORGIA", "GA"], ["HAWAII", "HI"], ["IDAHO", "ID"], ["ILLINOIS", "IL"], ["INDIANA", "IN"], ["IOWA", "IA"], ["KANSAS", "KS"], ["KENTUCKY", "KY"], ["LOUISIANA", "LA"], ["MAINE", "ME"], ["MARYLAND", "MD"], ["MASSACHUSETTS", "MA"], ["MICHIGAN", "MI"], ["MINNESOTA", "MN"], ["MISSISSIPPI", "MS"], ["MISSOURI", "MO"], ["MONTANA", "MT"], ["NEBRASKA", "NE"], ["NEVADA", "NV"], ["NEW HAMPSHIRE", "NH"], ["NEW JERSEY", "NJ"], ["NEW MEXICO", "NM"], ["NEW YORK", "NY"], ["NORTH CAROLINA", "NC"], ["NORTH DAKOTA", "ND"], ["OHIO", "OH"], ["OKLAHOMA", "OK"], ["OREGON", "OR"], ["PENNSYLVANIA", "PA"], ["RHODE ISLAND", "RI"], ["SOUTH CAROLINA", "SC"], ["SOUTH DAKOTA", "SD"], ["TENNESSEE", "TN"], ["TEXAS", "TX"], ["UTAH", "UT"], ["VERMONT", "VT"], ["VIRGINIA", "VA"], ["WASHINGTON", "WA"], ["WEST VIRGINIA", "WV"], ["WISCONSIN", "WI"], ["WYOMING", "WY"], ["AMERICAN SAMOA", "AS"], ["GUAM", "GU"], ["NORTHERN MARIANA ISLANDS", "MP"], ["PUERTO RICO", "PR"], ["VIRGIN ISLANDS", "VI"]]);
